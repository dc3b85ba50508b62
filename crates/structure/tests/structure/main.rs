//! The rules of docs/develop/architecture.md on who may import what.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imports::{Crate, Names};

/// Each crate's root, with the crates of this workspace that it may use.
const CRATES: [(&str, &[&str]); 9] = [
    ("crates/core/src/lib.rs", &[]),
    ("crates/orbit/src/lib.rs", &["sstdma"]),
    ("crates/chart/src/lib.rs", &["sstdma", "sstdma_orbit"]),
    ("crates/operations/src/lib.rs", &["sstdma", "sstdma_orbit"]),
    ("crates/cli/src/lib.rs", &["sstdma", "sstdma_orbit", "sstdma_chart", "sstdma_operations"]),
    ("crates/python/src/lib.rs", &["sstdma", "sstdma_chart", "sstdma_operations", "sstdma_cli"]),
    ("crates/jobs/src/lib.rs", &["sstdma", "sstdma_orbit", "sstdma_operations"]),
    (
        "crates/state/src/lib.rs",
        &["sstdma", "sstdma_orbit", "sstdma_chart", "sstdma_operations", "sstdma_jobs"],
    ),
    (PAGE, &["sstdma", "sstdma_orbit", "sstdma_chart", "sstdma_operations", "sstdma_jobs", "sstdma_state"]),
];

const PAGE: &str = "src/main.rs";

const BROWSER_CRATES: [&str; 5] = ["gloo", "js_sys", "wasm_bindgen", "web_sys", "yew"];

const PAGE_LAYERS: [&str; 8] = ["platform", "widgets", "panels", "tools", "app", "site", "api", "element"];

/// `model` and `bounds` share the lowest layer, since a scenario keeps its flow bound and a schedule states its bounds.
const CORE_LAYERS: [[&str; 3]; 2] =
    [["model", "schedulers", "analysis"], ["bounds", "schedulers", "analysis"]];

fn read(root: &str) -> Crate {
    Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(root))
}

/// Each import that goes from a folder to a later one in the list.
fn upward_imports(modules: &Crate, layers: &[&str]) -> Vec<String> {
    let layer =
        |module: &Names| layers.iter().position(|layer| module.first().is_some_and(|folder| folder == layer));
    let imports = modules.imports();
    let pairs = imports.iter().flat_map(|(&from, targets)| targets.iter().map(move |to| (from, to)));
    pairs
        .filter(|(from, to)| layer(from).zip(layer(to)).is_some_and(|(from, to)| from < to))
        .map(|(from, to)| format!("{} uses {}", from.join("::"), to.join("::")))
        .collect()
}

/// The shortest ring through each module that is in one. An import between a module and its descendant does not count.
fn rings(modules: &Crate) -> BTreeSet<String> {
    let mut imports = modules.imports();
    for (from, targets) in &mut imports {
        targets.retain(|to| !to.starts_with(from) && !from.starts_with(to));
    }
    imports.keys().filter_map(|start| shortest_ring(start, &imports)).collect()
}

fn shortest_ring(start: &Names, imports: &BTreeMap<&Names, BTreeSet<Names>>) -> Option<String> {
    let (mut walks, mut seen) = (std::collections::VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(mut walk) = walks.pop_front() {
        let targets = &imports[walk[walk.len() - 1]];
        if targets.contains(start) {
            let first = (0..walk.len()).min_by_key(|&position| walk[position])?;
            walk.rotate_left(first);
            return Some(walk.iter().map(|module| module.join("::")).collect::<Vec<_>>().join(" → "));
        }
        walks.extend(targets.iter().filter(|&to| seen.insert(to)).map(|to| [&walk[..], &[to]].concat()));
    }
    None
}

#[test]
fn each_crate_uses_only_those_below_it_and_only_the_page_uses_the_browser() {
    for (root, allowed) in CRATES {
        let modules = read(root);
        let is_refused = |name: &&str| {
            (name.starts_with("sstdma") && !allowed.contains(name))
                || (root != PAGE && BROWSER_CRATES.contains(name))
        };
        assert_eq!(
            modules.first_names().into_iter().filter(is_refused).collect::<Vec<_>>(),
            [""; 0],
            "{root}"
        );
    }
}

#[test]
fn each_folder_uses_only_those_before_it() {
    assert_eq!(upward_imports(&read(PAGE), &PAGE_LAYERS), [""; 0]);
    let core = read(CRATES[0].0);
    assert_eq!(CORE_LAYERS.map(|layers| upward_imports(&core, &layers)).concat(), [""; 0]);
}

#[test]
fn the_checkers_use_no_scheduler() {
    assert_eq!(upward_imports(&read(CRATES[0].0), &["check", "schedulers"]), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_ring() {
    let all: Vec<_> = CRATES
        .iter()
        .flat_map(|(root, _)| rings(&read(root)).into_iter().map(move |ring| format!("{root}: {ring}")))
        .collect();
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn imports_are_followed_through_re_exports_groups_and_macros_and_not_through_comments() {
    let modules = Crate::of_files(&|module| {
        match module.join("::").as_str() {
            "" => "mod low; mod high; mod apart; pub use high::Tower as Spire;",
            "low" => "mod inner; pub struct Base;",
            "low::inner" => "use crate::{Spire, low::Base};",
            "high" => "pub struct Tower; fn view() { html! { <crate::low::inner::Part /> } }",
            _ => "/// crate::high::Tower\nconst TEXT: &str = \"use crate::high\";",
        }
        .into()
    });
    assert_eq!(upward_imports(&modules, &["apart", "low", "high"]), ["low::inner uses high"]);
    assert_eq!(rings(&modules), ["high → low::inner".into()].into());
}
