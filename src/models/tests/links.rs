//! Links and files give back the experiment that made them, or a clear error.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{defaults, lessons, values};
use crate::experiment::Experiment;
use crate::testing::seeded;

fn any_json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        (-3..300i64).prop_map(Value::from),
        ".{0,8}".prop_map(Value::from),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        let fields = prop::collection::btree_map("from|to|.{0,4}", inner.clone(), 0..3);
        prop_oneof![
            prop::collection::vec(inner, 0..4).prop_map(Value::from),
            fields.prop_map(|fields| json!(fields))
        ]
    })
}

#[test]
fn every_lesson_survives_its_link_and_its_file() {
    for (_, experiment) in lessons() {
        let url = format!("https://example.org/lab/index.html?workers=1{}", experiment.link());
        for text in [experiment.link(), url, experiment.to_json()] {
            assert_eq!(text.parse::<Experiment>().unwrap().document(), experiment.document());
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_link_keeps_every_bit(delay in 0.01..50.0f64, taus in prop::collection::vec(0.1..100.0f64, 1..4), seed in 0..1u64 << 53) {
        let file = json!({ "model": "lif-network", "parameters": { "delay_ms": delay }, "sweep": [{ "tau_e_ms": taus }], "seed": seed });
        let opened: Experiment = file.to_string().parse::<Experiment>().unwrap().link().parse().unwrap();
        prop_assert_eq!((opened.parameters["delay_ms"].as_f64(), opened.seed), (Some(delay), seed));
        let swept: Vec<f64> = (0..opened.sweep.points()).map(|k| opened.sweep.at(k)["tau_e_ms"].as_f64().unwrap()).collect();
        prop_assert_eq!(swept, taus);
    }

    #[test]
    fn a_cut_or_garbled_link_never_opens_something_else(place in any::<prop::sample::Index>(), letter in "[A-Za-z0-9_-]") {
        let experiment = defaults().next().unwrap();
        let mut link = experiment.link();
        let place = 1 + place.index(link.len() - 1);
        prop_assert_eq!(link[..place].parse::<Experiment>().unwrap_err().field, "link");
        link.replace_range(place..=place, &letter);
        if let Ok(opened) = link.parse::<Experiment>() {
            prop_assert_eq!(opened.document(), experiment.document());
        }
    }

    #[test]
    fn any_value_is_kept_or_refused_in_one_line(pick in any::<[prop::sample::Index; 2]>(), value in any_json()) {
        let start = pick[0].get(&defaults().collect::<Vec<_>>()).clone();
        let name = pick[1].get(&start.info().parameters).name;
        match start.changed(&values(json!({ name: value }))) {
            Ok(changed) => prop_assert_eq!(changed.link().parse::<Experiment>().unwrap().document(), changed.document()),
            Err(error) => {
                prop_assert!(start.info().parameters.iter().any(|spec| error.field().starts_with(spec.name)), "{}", error);
                prop_assert!(!error.to_string().contains('\n'), "{}", error);
            }
        }
    }

    #[test]
    fn any_field_of_a_file_is_read_or_refused(field in "format|model|engine|scenario|parameters|sweep|seed|.{1,6}", value in any_json()) {
        let mut file = json!({ "model": "lif-network" });
        file[field] = value;
        if let Err(error) = file.to_string().parse::<Experiment>() {
            prop_assert!(!error.to_string().contains('\n') && error.to_string().len() < 1500, "{}", error);
        }
    }
}
