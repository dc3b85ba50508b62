//! The `homework` command.

use sstdma::format;
use sstdma_operations::{Assigned, HomeworkOptions, LessonFile, SetHomework, Tuning, read_students};

use crate::args::Homework;
use crate::input::Source;
use crate::runner::Runner;

pub fn run(args: &Homework) -> Result<String, String> {
    let Homework { file, students, traffic, .. } = args;
    // Only an ordinary file is looked into, since a pipe cannot be read twice.
    let lessons = if matches!(file, Source::File(path) if path.is_file()) {
        LessonFile::read(&file.bytes()?)
    } else {
        None
    };
    let (scenario, task) = match lessons.as_deref() {
        None => (traffic.scenario(file, Tuning::default())?, String::new()),
        Some([LessonFile { scenario, task, .. }]) => {
            traffic.refuse_for(file);
            (
                format::read_scenario(scenario.get().as_bytes()).map_err(|error| file.prefix_name(&error))?,
                task.clone(),
            )
        }
        Some(_) => return Err(file.prefix_name(&"It is a course. Give the file of one of its lessons.")),
    };
    let mut options = HomeworkOptions::default();
    options.students = students.result_of(read_students(&students.bytes()?))?;
    (options.site, options.seed, options.hints) = (args.site.clone(), args.seed, args.hints);
    options.question = args.question.clone().unwrap_or(task);
    let outcome =
        Runner::new(None, None).run(async |context| SetHomework::new(scenario, options).run(context).await);
    Ok(Assigned::csv(&file.result_of(outcome)?))
}
