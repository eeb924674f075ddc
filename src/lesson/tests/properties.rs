//! A lesson may be a stranger's text: whatever it holds, it is shown safely or refused clearly.

use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use super::writing::LESSON;
use crate::experiment::{Experiment, Run};
use crate::testing::seeded;

fn is_shown_or_refused(text: &str) -> Result<(), TestCaseError> {
    match Experiment::of_lesson_file(text) {
        Ok(experiment) => {
            let opened: Experiment = experiment.link().parse().unwrap();
            prop_assert_eq!(opened.document(), experiment.document());
            prop_assert!(opened.outline().foreign);
            prop_assert!(
                links(&json!(opened.outline().text))
                    .iter()
                    .all(|url| url.to_lowercase().starts_with("http"))
            );
            let mut run = Run::new(opened, None).unwrap();
            run.step_theory();
            prop_assert!(
                run.view().figures.iter().all(|f| !crate::plot::svg(f, "").contains("<script"))
            );
        }
        Err(error) => {
            let lines = 1 + text.matches(['\n', '\r']).count();
            prop_assert!(error.line.is_some_and(|line| (1..=lines).contains(&line)), "{}", error);
            prop_assert!(!error.to_string().contains('\n'), "{}", error);
        }
    }
    Ok(())
}

fn links(value: &Value) -> Vec<String> {
    match value {
        Value::Array(items) => items.iter().flat_map(links).collect(),
        Value::Object(fields) => {
            let own = fields.get("url").and_then(Value::as_str).map(String::from);
            fields.values().flat_map(links).chain(own).collect()
        }
        _ => Vec::new(),
    }
}

const MARKDOWN: &str = r"(\[a\]|\(|\)|<|>|!|\$|\*|`|\||-|\n|  |: |javascript:|HTTP://|//|&#9;|&colon;|\\|script|.){0,40}";
const VALUE: &str = r#"-?[0-9]{1,3}|1e308|true|''|'<script>'|'\$.{0,6}\$'|'(rate_hz|delay_ms|tau_s_ms|curve|scalar|unset)'|\[\]|\{\}|\[\[\]\]|\[\{\}\]|\[0, 1e-320\]|1979-05-27"#;
const FIELD: &str = "kind|quantity|at|against|x|labels|colours|show|y_range|x_log|title|set|refine|seed|live|sweep|figure|longer";

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_damage_to_a_lesson(at in any::<Index>(), cut in 0..12usize, insert in "[\\[\\]{}=\"'\n+.,#$\\\\a-z0-9é]{0,4}") {
        let mut letters: Vec<char> = LESSON.chars().collect();
        let at = at.index(letters.len());
        letters.splice(at..(at + cut).min(letters.len()), insert.chars());
        is_shown_or_refused(&letters.into_iter().collect::<String>())?;
    }

    #[test]
    fn any_value_in_any_field(at in any::<Index>(), field in prop::option::of(FIELD), value in VALUE) {
        let mut lines: Vec<String> = LESSON.lines().map(String::from).collect();
        let at = 1 + at.index(lines.len() - 3);
        let field = field.unwrap_or_else(|| lines[at].split(' ').next().unwrap().into());
        lines[at] = format!("{field} = {value}");
        is_shown_or_refused(&lines.join("\n"))?;
    }

    #[test]
    fn any_text(text in MARKDOWN) {
        is_shown_or_refused(&format!("+++\nmodel = 'two-signals'\n+++\n{text}"))?;
    }

    #[test]
    fn a_cut_or_garbled_link_never_opens_another_lesson(at in any::<Index>(), letter in "[A-Za-z0-9_-]") {
        let experiment: Experiment = LESSON.parse().unwrap();
        let mut link = experiment.link();
        let at = 4 + at.index(link.len() - 4);
        prop_assert_eq!(link[..at].parse::<Experiment>().unwrap_err().field, "link");
        link.replace_range(at..=at, &letter);
        if let Ok(opened) = link.parse::<Experiment>() {
            prop_assert_eq!(opened.document(), experiment.document());
        }
    }
}
