//! Recognizes and reads lessons, schedules and the answers of a class, for the Open dialog. Other files go on to the
//! [`reader`](crate::reader).

use serde::{Deserialize, Serialize};
use sstdma::learn::OwnSchedule;
use sstdma::link::{self, schema::File};
use sstdma::words::quoted;
use sstdma::{Scenario, format, limits};
use sstdma_operations::{
    Checker, ClassList, Context, HandedIn, InTurn, KeptSchedule, LessonFile, Mark, Next, finish, is_schedule,
    link_in_schedule, read_own_schedule,
};

use crate::reader::{self, ReadOptions, Reading};

/// What a schedule is called if it comes from no file.
pub const UNNAMED: &str = "Your schedule";

/// What some files turn out to be.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Content {
    /// Traffic, a scenario or a constellation; or else a refusal.
    Data(Reading),
    /// The name and the text of each lesson's or course's file.
    Lessons(Vec<(String, String)>),
    /// A share link that is nobody's answer.
    Link(String),
    /// A schedule, with the file of its scenario if that came with it.
    Schedule {
        own: OwnSchedule,
        scenario: Option<String>,
        notes: Vec<String>,
    },
    Class(Class),
}

/// The marks of a class, each with its schedule if that could be read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub marks: Vec<Mark>,
    pub schedules: Vec<Option<KeptSchedule>>,
    pub notes: Vec<String>,
}

/// A file that holds answers.
enum Answers<'a> {
    List(ClassList),
    Schedule(&'a [u8]),
}

pub fn open(options: ReadOptions, bytes: &[u8]) -> Content {
    match read(&options, bytes) {
        Ok(Some(content)) => content,
        Ok(None) => Content::Data(reader::read(options, bytes)),
        Err(reason) => Content::Data(Reading::refusal(reason)),
    }
}

fn read(options: &ReadOptions, bytes: &[u8]) -> Result<Option<Content>, String> {
    let names = options.file_names.iter().map(String::as_str).chain(std::iter::repeat(UNNAMED));
    let files: Vec<(&str, &[u8])> = names.zip(options.files(bytes)).collect();
    let (mut answers, mut others) = (Vec::new(), Vec::new());
    for &(name, file) in &files {
        match ClassList::read(file) {
            Some(list) => answers.push((name, Answers::List(list.map_err(|failure| failure.message)?))),
            None if is_schedule(file) => answers.push((name, Answers::Schedule(file))),
            None => others.push((name, file)),
        }
    }
    let are_lessons = files.iter().all(|(_, file)| LessonFile::is_meant(file));
    if answers.is_empty() && !are_lessons {
        return Ok(None);
    } else if bytes.len() > limits::FILE_BYTES {
        return Err(format!(
            "That is over the limit of {} MB. Open less, or use sstdma check.",
            limits::FILE_BYTES >> 20
        ));
    } else if are_lessons {
        let text =
            |&(name, file): &(&str, &[u8])| (name.into(), format::decode(file).unwrap_or_default().into());
        return Ok(Some(Content::Lessons(files.iter().map(text).collect())));
    }
    let given =
        others.iter().position(|(_, file)| format::read_scenario(file).is_ok()).map(|at| others.remove(at).1);
    let given = given.and_then(|file| format::read_scenario(file).ok());
    let open = format::read_scenario(options.scenario.as_bytes()).ok();
    match &answers[..] {
        &[(name, Answers::Schedule(file))] if link_in_schedule(file).is_none() => {
            if let Some((other, file)) = others.first() {
                let reason =
                    format::read_scenario(file).err().map(|error| error.to_string()).unwrap_or_default();
                return Err(format!(
                    "{} is not the schedule’s scenario. {reason} Open the scenario first.",
                    quoted(other)
                ));
            }
            let scenario = given.as_ref().or(open.as_ref()).ok_or("Open the schedule’s scenario first.")?;
            let own = read_own_schedule(file, name, scenario).map_err(|failure| failure.message)?;
            Ok(Some(Content::Schedule {
                own: own.result,
                scenario: given.as_ref().map(format::write_scenario),
                notes: own.notes,
            }))
        }
        [(_, Answers::List(ClassList { links, .. }))] if plain_link(links).is_some() && others.is_empty() => {
            Ok(plain_link(links).map(|text| Content::Link(text.into())))
        }
        _ => mark(answers, &others, given.as_ref(), open.as_ref()).map(|class| Some(Content::Class(class))),
    }
}

/// The only link of a list, if it holds no work done by hand.
fn plain_link(links: &[(String, Option<String>)]) -> Option<&str> {
    let [(_, Some(text))] = links else { return None };
    link::fragment(text)
        .filter(|text| File::of_link(text).map_or(true, |file| file.settings.attempt.is_empty()))
}

/// The scenario that is `open` serves only the schedules that have no other. `others` get a row each, so that nobody is
/// passed over.
fn mark(
    files: Vec<(&str, Answers)>,
    others: &[(&str, &[u8])],
    given: Option<&Scenario>,
    open: Option<&Scenario>,
) -> Result<Class, String> {
    let context = Context::new(&|_| Next::Continue, &InTurn);
    let (mut checker, mut answers, mut notes) = (Checker::default(), Vec::new(), Vec::new());
    checker.keeps_schedules = true;
    for (name, file) in files {
        checker.given = given;
        match file {
            Answers::List(list) => {
                let is_alone = list.links.len() == 1;
                answers.extend(list.links.into_iter().map(|(line, text)| {
                    // A file of one link is named for its student.
                    let is_unnamed = is_alone && line.starts_with("line ") && name != UNNAMED;
                    checker.link(if is_unnamed { name.into() } else { line }, text.as_deref(), &context)
                }));
                notes.extend(list.notes);
            }
            Answers::Schedule(bytes) => {
                checker.given = given.or(open.filter(|_| link_in_schedule(bytes).is_none()));
                answers.push(checker.file(name.into(), bytes, &context));
            }
        }
    }
    let unread = |&(name, _): &(&str, _)| {
        HandedIn::unread(name.into(), "The file holds no share link and no schedule.".into())
    };
    answers.extend(others.iter().map(unread));
    let marks = finish(Mark::all(&answers, &context)).map_err(|failure| failure.message)?.result;
    Ok(Class { marks, schedules: answers.into_iter().map(HandedIn::into_kept).collect(), notes })
}
