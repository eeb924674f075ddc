//! What a teacher writes is what is shown, and a link carries all of it.

use serde_json::{Value, json};

use crate::experiment::threads::RunOptions;
use crate::experiment::{Experiment, Run};
use crate::lesson::present::View;
use crate::plot::Mark;

pub const LESSON: &str = r#"+++
model = "lif-network"
question = 'Do slow synapses, with a long $\tau_s$, calm the network?'
parameters = { delay_ms = 2 }
sweep = [{ tau_s_ms = [4, 1, 2] }]
sliders = ["relative_inhibition", { path = "tau_m_ms", min = 10, max = 40 }]
readouts = ["rate_hz"]

[[figure]]
id = "rate"
quantity = "rate_hz"
caption = "The rate hardly moves."

[[figure]]
quantity = "covariance_ee_hz2"
x_range = [-10, 10]

[[figure]]
kind = "poles"

[[step]]
label = "Strengthen inhibition"
set = { relative_inhibition = 7 }
predict = "What will the ringing do?"
choices = ["Grow", "Fade"]
outcome = "The ringing grows."
+++
Markdown, with *maths* such as $\tau_s$, <b>no HTML</b> and [a link](https://example.org).
"#;

fn theory(experiment: Experiment) -> View {
    let mut run = Run::new(experiment, None).unwrap();
    run.complete(&RunOptions::default(), |_| Ok(())).unwrap();
    run.view()
}

#[test]
fn a_lesson_shows_its_own_words_and_sliders() {
    let outline = LESSON.parse::<Experiment>().unwrap().outline();
    assert_eq!(outline.question, "Do slow synapses, with a long τ_{s}, calm the network?");
    let slider = outline.controls[1].spec.slider.unwrap();
    assert_eq!((slider.min, slider.max), (10.0, 40.0));
    assert_eq!(outline.steps[0].choices, ["Grow", "Fade"]);
    let nodes = &json!(outline.text)[0]["children"];
    assert_eq!(nodes[3], json!({ "type": "maths", "tex": r"\tau_s", "display": false }));
    assert_eq!(nodes[4], json!({ "type": "text", "text": ", <b>no HTML</b> and " }));
    assert_eq!(nodes[5]["role"], json!({ "type": "link", "url": "https://example.org" }));
}

#[test]
fn any_scalar_and_any_curve_can_be_drawn_and_a_held_point_is_named() {
    let experiment: Experiment = LESSON.parse().unwrap();
    let rates = experiment.theory().unwrap().theory("rate_hz").unwrap().values().to_vec();
    let [rate, covariance, poles] = &theory(experiment).figures[..] else { panic!() };
    assert_eq!((&*rate.id, &*rate.caption), ("rate", "The rate hardly moves."));
    let Mark::Line { x, y, .. } = &rate.series[0].mark else { panic!() };
    assert_eq!((&x[..], &y[..]), (&[1.0, 2.0, 4.0][..], &[rates[1], rates[2], rates[0]][..]));

    assert_eq!(
        (&*covariance.id, &*covariance.x.label, &*covariance.x.unit),
        ("covariance-ee-hz2", "Lag", "ms")
    );
    let lines = covariance
        .series
        .iter()
        .filter(|s| matches!(&s.mark, Mark::Line { x, .. } if x[0] == -10.0));
    assert_eq!(
        lines.map(|s| &*s.label).collect::<Vec<_>>(),
        ["τ_{s} = 4 ms", "τ_{s} = 1 ms", "τ_{s} = 2 ms"]
    );
    assert!(poles.caption.ends_with("At τ_{s} = 4 ms."), "{}", poles.caption);
}

#[test]
fn a_figure_that_can_no_longer_be_drawn_says_why() {
    let experiment: Experiment = "+++\nscenario = 'network-size'\n+++".parse().unwrap();
    let other =
        experiment.changed_with_sweep(&Default::default(), Some(json!([{ "delay_ms": [1, 2] }])));
    let notes = theory(other.unwrap()).notes;
    assert!(notes.iter().any(|note| note.contains("needs a sweep of n_excitatory")), "{notes:?}");
}

#[test]
fn a_lesson_changes_only_what_it_gives() {
    let file = "+++\nscenario = 'current-cancellation'\nparameters = { Delay_ms = 4, feedback_override = 'unset' }\n\
                [[figure]]\nid = 'mixed-currents'\ncaption = 'Mine.'\n+++";
    let (own, base) = (
        file.parse::<Experiment>().unwrap(),
        Experiment::of_scenario("current-cancellation").unwrap(),
    );
    assert_eq!([&own.parameters["delay_ms"], &own.parameters["relative_inhibition"]], [4, 5]);
    assert_eq!(own.outline().text, base.outline().text);
    let [figure] = &theory(own).figures[..] else { panic!() };
    assert_eq!(figure.title, "Excitation with inhibition");
    assert!(figure.caption.starts_with("Mine. Dots: the run."), "{}", figure.caption);
}

#[test]
fn a_link_a_file_and_a_report_carry_the_lesson_and_the_answers() {
    let answers = json!({ "Strengthen inhibition": "Grow, “I think”" });
    let experiment =
        LESSON.replace('\n', "\r\n").parse::<Experiment>().unwrap().answered(&answers).unwrap();
    let experiment = experiment.changed(json!({ "delay_ms": 1 }).as_object().unwrap()).unwrap();
    assert!(experiment.link().starts_with("#v2."));
    for saved in
        [experiment.link(), experiment.to_json(), json!(experiment.theory().unwrap()).to_string()]
    {
        let opened = json!(saved.parse::<Experiment>().unwrap().document());
        assert_eq!([&opened["lesson"], &opened["answers"]], [&Value::from(LESSON), &answers]);
        assert_eq!(opened["parameters"]["delay_ms"], 1);
    }
    assert!(Experiment::of_scenario("inhibition-lags").unwrap().link().starts_with("#v1."));
}

#[test]
fn a_run_computes_the_slow_theory_that_is_shown_and_no_other() {
    let parts = |fields: &str| {
        let lesson = format!("+++\nmodel = 'oscillator-pair'\n{fields}\n+++");
        Run::new(lesson.parse().unwrap(), None).unwrap().theory_tasks().len()
    };
    let figure = |quantity| format!("readouts = []\n[[figure]]\nquantity = '{quantity}'");
    assert_eq!([parts(&figure("prc")), parts(&figure("count_correlation"))], [0, 1]);

    let inherited = "+++\nmodel = 'binary-network'\nparameters = { theory = 'moments' }\n\
                     [[figure]]\nkind = 'eigenvalues'\n+++";
    let readouts = theory(inherited.parse().unwrap()).readouts;
    assert_eq!(readouts.len(), inherited.parse::<Experiment>().unwrap().readouts().len());
}

#[test]
fn a_figure_says_when_a_value_that_it_draws_is_in_doubt() {
    let caption = |values| {
        let lesson = format!(
            "+++\nmodel = 'lif-network'\nsweep = [{{ tau_s_ms = {values} }}]\n\
                              [[figure]]\nquantity = 'rate_hz'\ncaption = 'Mine.'\n+++"
        );
        theory(lesson.parse().unwrap()).figures.remove(0).caption
    };
    assert_eq!(caption("[1, 2]"), "Mine.");
    let doubt = "Some values of the theory are in doubt: the synapses are too slow for the theory.";
    assert_eq!(caption("[1, 8, 9]"), format!("Mine. {doubt}"));
}

#[test]
fn a_short_sweep_is_tabulated_point_by_point() {
    let readouts = theory(LESSON.parse().unwrap()).readouts;
    let labels: Vec<&str> = readouts.iter().map(|readout| readout.label.as_str()).collect();
    assert_eq!(labels, [4, 1, 2].map(|ms| format!("Firing rate at τ_{{s}} = {ms} ms")));
    assert_ne!(readouts[0].theory, readouts[1].theory);
}
