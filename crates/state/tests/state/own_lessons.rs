//! A teacher's own lessons, and homework as a student meets it.

use lessons::{COURSE, Course, Words};

use crate::with_the_worker::finish;
use crate::*;

fn command(state: &mut State, commands: impl IntoIterator<Item = LessonCommand>) {
    for command in commands {
        state.apply(Action::Lesson(command));
    }
}

fn titled(title: &str) -> LessonCommand {
    LessonCommand::Write(Words { title: title.into(), text: "One.\n\nTwo.".into(), ..Words::default() })
}

fn titles(state: &State) -> Vec<String> {
    state.document().lesson().unwrap().course().lessons().map(|lesson| lesson.title.clone()).collect()
}

#[test]
fn each_of_our_lessons_can_be_written_again_in_the_page_and_opens_the_same() {
    for ours in COURSE.lessons() {
        let mut teacher = opened(&ours.name);
        command(&mut teacher, [LessonCommand::New, LessonCommand::Done]);
        let file = teacher.document().lesson().unwrap().file();
        let mut student = opening();
        student.apply(Action::Open(Opening::lesson(Course::read([("a.json", &*file)]).unwrap().lesson(0))));
        let [given, opened] = [&teacher, &student].map(|state| {
            let document = state.document();
            let scheduler = document.scheduler(document.algorithm());
            (
                Scenario::clone(document.scenario()),
                scheduler,
                document.orbit().is_some(),
                state.choices().clone(),
            )
        });
        assert_eq!(opened, given, "{}", ours.name);
        assert_eq!(student.document().lesson().unwrap().text, ours.text);
    }
}

#[test]
fn a_course_is_added_to_reordered_and_cut_and_travels_in_a_link() {
    use LessonCommand::{Done, Move, New, Remove};
    let mut state = opening();
    command(&mut state, [New, titled("A"), New, titled("B"), New, titled("C"), Move(-1), Done]);
    assert_eq!(titles(&linked(&state.saved_work().encode())), ["A", "C", "B"]);
    command(&mut state, [Remove]);
    assert_eq!(titles(&state), ["A", "B"]);
    state.apply(Action::Undo);
    assert_eq!(titles(&state), ["A", "C", "B"]);
}

#[test]
fn a_bad_lesson_is_refused_at_its_place() {
    let scenario = sstdma::format::write_scenario(&lessons::opening());
    let with = |fields: &str| format!(r#"{{{fields}, "scenario": {scenario}}}"#);
    for (file, reason) in [
        (with(r#""text": "x""#), "In “a.json”: missing field `title`"),
        (with(r#""title": " ""#), "title: It is empty."),
        (with(r#""title": "A", "tsak": "x""#), "unknown field `tsak`"),
        (with(r#""title": "A", "weight": 2"#), "In lesson 1, “A”: weight:"),
        (with(r#""title": "A", "rule": "left +""#), "At character 7 of the rule"),
        (
            format!(r#"[{}, {{"title": "B", "scenario": 3}}]"#, with(r#""title": "A""#)),
            "In lesson 2, “B”: scenario:",
        ),
        ("[]".into(), "from 1 to the limit of 200 lessons"),
    ] {
        let error = Course::read([("a.json", &*file)]).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn homework_gives_hints_only_if_it_allows_them_and_its_link_keeps_the_count() {
    for (hints, used) in [(false, 0), (true, 2)] {
        let mut state = linked(&opened("out-of-reach").saved_work().as_homework("", hints).encode());
        for edit in [ManualEdit::AskHint, ManualEdit::TakeHint] {
            state.apply(Action::Manual(edit));
            finish(&mut state);
        }
        assert_eq!(state.derived().manual.as_ref().unwrap().picked().is_empty(), !hints);
        state.apply(Action::AddSwitching);
        state.apply(Action::Undo);
        assert_eq!(linked(&state.saved_work().encode()).hints_used(), used);
    }
}

#[test]
fn the_first_version_of_a_course_and_of_an_exercise_opens_whole() {
    let course = Course::read([("", include_str!("course-v1.json"))]).unwrap();
    let mut state = opening();
    state.apply(Action::Open(Opening::lesson(course.lesson(1))));
    assert_eq!(titles(&state), ["Two zones", "By rule"]);
    assert_eq!((frame(&state), state.document().rule()), (7, "rowLeft".parse().ok()));
    assert_eq!((state.choices().tool, state.choices().shows_cluster), (Some(Tool::Compare), true));

    let state = linked(include_str!("homework-v1.txt").trim());
    let homework = state.document().homework().unwrap();
    assert_eq!((&*homework.student, &*homework.question, homework.hints), ("Ann Lee", "Beat MDFS.", true));
    assert!(homework.is_unchanged(state.document().scenario()));
    assert!(homework.comes_from(&lesson_scenario("out-of-reach")));
}
