//! An action changes no setting that it does not name, unless the page says so.

use crate::*;

/// Each setting, as the words that a sentence about it holds and as its value.
pub fn settings(document: &Document) -> Vec<(&'static str, String)> {
    let (demand, orbit) = (document.demand(), document.orbit());
    let mut zones: Vec<String> = demand.zones().map(|zone| demand.zone_name(zone).to_lowercase()).collect();
    zones.sort();
    let baseline = document.baseline().map(|baseline| {
        (baseline.solution.whole.traffic(), baseline.solution.method(baseline.weight), baseline.rule)
    });
    let equipment = orbit.map_or_else(
        || format!("{:?}", demand.capacity().entries().collect::<Vec<_>>()),
        |orbit| format!("{:?}", orbit.constellation.design()),
    );
    let hops = demand.relays().then(|| demand.max_hops());
    vec![
        ("zones", format!("{zones:?}")),
        ("equipment", equipment),
        ("constellation", orbit.is_some().to_string()),
        ("guard time", demand.guard_slots().to_string()),
        ("relaying", format!("{hops:?}")),
        ("slot time", format!("{:?}", demand.slot_time())),
        ("bit rate", format!("{:?}", demand.bit_rate())),
        ("fixed frame", format!("{:?}", demand.frame_slots())),
        ("sharing", demand.sharing().id().into()),
        ("size of a link", demand.link_channels().to_string()),
        ("channel count", demand.zones().map(|zone| demand.channels(zone) - 1).sum::<u32>().to_string()),
        ("priority", demand.priorities().map(|(_, priority)| priority).sum::<u32>().to_string()),
        ("algorithm", document.algorithm().id().into()),
        ("weight", document.weight().to_string()),
        ("limit", format!("{:?}", document.max_switchings())),
        ("equal both ways", document.has_equal_links().to_string()),
        ("baseline", format!("{baseline:?}")),
        ("pinned design", format!("{:?}", document.pinned_design().map(|design| design.design()))),
        ("lesson", format!("{:?}", document.lesson().map(|lesson| lesson.file()))),
        ("rule", format!("{:?}", document.rule())),
        ("schedule", format!("{:?}", document.own_schedule().map(|own| &own.name))),
        ("try it", format!("{:?}", document.manual_switchings())),
    ]
}

/// The settings that an edit is about.
fn named_by_edit(edit: &Edit) -> &'static [&'static str] {
    match edit {
        Edit::Traffic(_) | Edit::Rates(_) | Edit::AddZone(_) | Edit::RenameZone(..) => &["zones"],
        Edit::RemoveZone(_) => &["zones", "channel count", "priority"],
        Edit::FrameSlots(_) => &["fixed frame"],
        Edit::Sharing(_) => &["sharing"],
        Edit::LinkChannels(_) => &["size of a link"],
        Edit::Channels(..) => &["channel count"],
        Edit::Priority(..) => &["priority"],
        Edit::Capacity(_)
        | Edit::Changes(_)
        | Edit::AddSatellite
        | Edit::RemoveSatellite(_)
        | Edit::Shape(_)
        | Edit::Orbit(OrbitEdit::Replace(_)) => &["equipment"],
        Edit::EqualBothWays(_) => &["equal both ways", "equipment"],
        Edit::Pin(_) => &["baseline"],
        Edit::Orbit(OrbitEdit::Pin(_)) => &["pinned design"],
        Edit::ManualSwitchings(_) => &["try it"],
        Edit::Lesson(_) => &["lesson"],
        Edit::Rule(_) => &["rule", "algorithm"],
        Edit::OwnSchedule(_) => &["schedule", "algorithm", "limit"],
        Edit::Scheduler(..) | Edit::MaxSwitchings(_) => &["algorithm", "weight", "limit", "rule", "schedule"],
        Edit::Guard(_) => &["guard time"],
        Edit::SlotTime(_) => &["slot time"],
        Edit::BitRate(_) => &["bit rate"],
        Edit::MaxHops(_) => &["relaying"],
        _ => &[],
    }
}

fn is_named(setting: &str, action: &Action) -> bool {
    let is_pin = ["baseline", "pinned design"].contains(&setting);
    match action {
        Action::Undo
        | Action::Redo
        | Action::Open(Opening::Work(_))
        | Action::Lesson(LessonCommand::Remove)
        | Action::Advance { .. } => true,
        Action::Open(Opening::Document(_)) => !is_pin,
        Action::Paper(PaperCommand::Open(_)) => {
            // The scenario's own settings stand before the algorithm.
            let all = settings(&Document::new(lessons::opening()));
            all.iter().take_while(|(name, _)| *name != "algorithm").any(|(name, _)| *name == setting)
        }
        Action::Edit(edit) | Action::Drag(edit) => named_by_edit(edit).contains(&setting),
        Action::Paste(Grid::Traffic(_), _) => setting == "zones",
        Action::Paste(Grid::Capacity, _) | Action::Restore => setting == "equipment",
        Action::ApplyChanges(..) => ["equipment", "channel count"].contains(&setting),
        Action::Pin => is_pin,
        Action::Lesson(_) => setting == "lesson",
        Action::AddSwitching => setting == "try it",
        Action::SetAlgorithm(_) | Action::SetMaxSwitchings(_) => ["algorithm", "limit"].contains(&setting),
        Action::SetWeight(_) => setting == "weight",
        _ => false,
    }
}

pub fn assert_nothing_changed_in_silence(before: &Document, action: &Action, state: &State) {
    let after = state.document();
    let mut said =
        if let Some(Notice::Done(remark)) = state.notice() { remark.clone() } else { String::new() };
    if matches!(action, Action::Open(Opening::Scenario(_) | Opening::Constellation(_))) {
        said += &before.changes_to(after).concat();
    }
    let said = said.to_lowercase();
    for ((setting, was), (_, is)) in settings(before).into_iter().zip(settings(after)) {
        let other_words: &[&str] = match setting {
            "algorithm" => &["schedule is shown"],
            "zones" | "channel count" | "priority" => &["left out"],
            "equipment" | "relaying" => &["plain scenario", "constellation ends"],
            _ => &[],
        };
        let is_said = [setting].iter().chain(other_words).any(|words| said.contains(words));
        assert!(
            was == is || is_named(setting, action) || is_said,
            "{setting}: {was} became {is}. Said: {said}. By {action:?}"
        );
    }
}
