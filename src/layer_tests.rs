//! The compiler keeps the crates in their layers, and this test does the same for the folders of this one.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 8] = ["platform", "widgets", "panels", "tools", "app", "site", "api", "element"];

fn assert_uses_none_of(later: &[&str], path: &Path) {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .for_each(|entry| assert_uses_none_of(later, &entry.unwrap().path()));
    }
    let source = fs::read_to_string(path).unwrap();
    for layer in later {
        assert!(
            !source.contains(&format!("crate::{layer}")),
            "{} uses the later layer {layer}",
            path.display()
        );
    }
}

#[test]
fn each_layer_uses_only_those_before_it() {
    for (index, layer) in LAYERS.iter().enumerate() {
        assert_uses_none_of(&LAYERS[index + 1..], &Path::new("src").join(layer));
    }
}
