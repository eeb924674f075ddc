//! What a reader of the built-in lessons sees has words and pictures, and no internal names.

use serde_json::{Value, json};

use crate::experiment::Run;
use crate::testing::lessons;

/// The fields that the page shows as they are.
const SHOWN: [&str; 13] = [
    "question", "source", "text", "title", "caption", "label", "unit", "ticks", "outcome",
    "predict", "choices", "meaning", "entry",
];

/// The words in snake case among the strings of `value` that are shown.
fn names(value: &Value, shown: bool) -> Vec<&str> {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
    match value {
        Value::String(text) if shown => {
            let words = text.split(|c| !is_letter(c));
            words.filter(|word| word.trim_matches('_').contains('_')).collect()
        }
        Value::Array(items) => items.iter().flat_map(|item| names(item, shown)).collect(),
        // Code is how a text names a parameter on purpose.
        Value::Object(fields) if fields.get("type").is_none_or(|kind| kind != "code") => {
            fields.iter().flat_map(|(key, field)| names(field, SHOWN.contains(&&**key))).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn names_are_told_from_symbols_and_ids() {
    let figure =
        json!({ "id": "a_b", "caption": "τ_{m} and dt_ms", "x": { "ticks": [[1, "c_d"]] } });
    assert_eq!(names(&figure, false), ["dt_ms", "c_d"]);
}

#[test]
fn no_lesson_shows_a_name_in_snake_case() {
    let mut found = Vec::new();
    for (id, start) in lessons() {
        let outline = start.outline();
        let view = Run::new(start.clone(), None).unwrap().view();
        let places: Vec<_> = (0..start.sweep.points()).map(|point| start.place(point)).collect();
        let shown = json!([outline, view, { "label": places }]);
        found.extend(names(&shown, false).iter().map(|name| format!("{id}: {name}")));
        // In a note, the page puts a parameter's label in place of its name.
        let is_parameter = |name: &str| start.parameters.contains_key(name);
        let notes = json!(view.notes);
        let left = names(&notes, true).into_iter().filter(|name| !is_parameter(name));
        found.extend(left.map(|name| format!("{id}, in a note: {name}")));
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn every_lesson_has_a_picture() {
    let www = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("www");
    let has_none = |id: &&str| {
        !["webp", "map.webp"]
            .iter()
            .any(|end| www.join(format!("home/pictures/{id}.{end}")).is_file())
    };
    let missing: Vec<_> = crate::lesson::built_in().iter().map(|l| l.id).filter(has_none).collect();
    // The packaged crate comes without the page.
    assert!(
        missing.is_empty() || !www.exists(),
        "run `node xtask/pictures.mjs target/release/covary {}`",
        missing.join(" ")
    );
}
