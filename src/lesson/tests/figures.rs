//! What a reader sees in a built-in lesson, at its start and after every step, can be trusted.

use serde_json::{Value, json};

use crate::experiment::{Experiment, Lesson, Step, Values};
use crate::plot::{Colour, Dash, Figure, Mark, Marker, Series};
use crate::testing::{finished, lessons, models, shortened_to};

/// Words that only the code or one paper uses.
const JARGON: [&str; 3] = ["SSI", "cS", "quoted"];

/// The words that are jargon, or names such as `dt_ms`. TeX such as `\tau_s` is neither.
fn private_words(text: &str) -> Vec<String> {
    let is_name = |word: &str| {
        let spelt = |part: &str| part.len() > 1 && part.bytes().all(|c| c.is_ascii_lowercase());
        !word.contains('\\') && word.split('_').skip(1).any(spelt)
    };
    let words = text.split(|c: char| !c.is_alphanumeric() && !"_\\".contains(c));
    let private = words.filter(|word| JARGON.contains(word) || is_name(word));
    private.map(|word| format!("{word:?} in {text:?}")).collect()
}

#[test]
fn no_internal_name_is_in_a_lesson_or_a_declaration() {
    assert_eq!(private_words(r"dt_ms, cS, $\tau_max$, V_0 and c_{ee}").len(), 2);
    let mut texts: Vec<String> = Vec::new();
    for model in models() {
        let parameters = model.info().parameters.iter();
        texts.extend(parameters.flat_map(|spec| [spec.label, spec.help]).map(String::from));
    }
    for (_, experiment) in lessons() {
        let lesson = experiment.lesson_in_force().unwrap();
        let steps = lesson.steps.iter().chain(&lesson.longer);
        texts.extend(steps.flat_map(|step| [step.label.clone(), step.outcome.clone()]));
        texts.extend(["question", "text"].map(|name| lesson.fields[name].as_str().unwrap().into()));
        texts.extend(lesson.equations.iter().map(|equation| equation.meaning.to_string()));
        let quantities = experiment.declared().into_iter();
        texts.extend(quantities.flat_map(|spec| [spec.label.into(), spec.meaning.into()]));
    }
    texts.sort();
    texts.dedup();
    assert_eq!(texts.iter().flat_map(|text| private_words(text)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_lesson_leads_with_a_figure_and_a_sweep_rests_on_a_chosen_point() {
    for (id, experiment) in lessons() {
        let lesson = experiment.lesson_in_force().unwrap();
        assert!(!lesson.lead.is_empty(), "{id} has no lead");
        assert_eq!(lesson.live_point.is_empty(), experiment.sweep.is_empty(), "{id}: live_point");
    }
}

#[test]
fn the_figures_hold_at_the_start_and_after_every_step() {
    let mut faults = Vec::new();
    for (id, start) in lessons() {
        let lesson = start.lesson_in_force().unwrap();
        for step in [&Step::default()].into_iter().chain(&lesson.steps) {
            let experiment = shortened_to(&thinned(start.changed(&step.set).unwrap()), 2, 0.5);
            let mut run = finished(experiment.clone());
            let job = experiment.start(run.simulation_tasks()[0]).unwrap();
            let (view, live) = (run.view(), experiment.live(job.as_ref()));
            let all: Vec<&Figure> = view.figures.iter().chain(&live).collect();

            let mut found: Vec<_> = view.notes.iter().flat_map(|n| private_words(n)).collect();
            found.extend(all.iter().flat_map(|figure| words(figure)).flat_map(private_words));
            for check in [absent_marks, clipped_points, lone_poles] {
                let named = |f: &Figure| Some(format!("{}: {}", f.id, check(f)?));
                found.extend(view.figures.iter().filter_map(named));
            }
            found.extend(ambiguous_colours(&all));
            found.extend(unequal_panels(lesson, &view.figures));
            let wanted = step.figure.as_ref().or(lesson.lead.first());
            let absent = wanted.filter(|id| !all.iter().any(|figure| is_panel_of(figure, id)));
            found.extend(absent.map(|id| format!("{id} is not drawn")));
            faults.extend(found.iter().map(|fault| format!("{id}, {:?}: {fault}", step.label)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// With only the ends and the middle of each long axis of the sweep.
fn thinned(experiment: Experiment) -> Experiment {
    let document = json!(experiment.document());
    let axes = document["sweep"].as_array().into_iter().flatten().filter_map(Value::as_object);
    let thin = |(path, list): (&String, &Value)| {
        let last = list.as_array()?.len() - 1;
        (last > 3).then(|| (path.clone(), json!([list[0], list[last / 2], list[last]])))
    };
    experiment.changed(&axes.flatten().filter_map(thin).collect::<Values>()).unwrap()
}

fn words(figure: &Figure) -> impl Iterator<Item = &str> {
    let own = [&figure.title, &figure.caption, &figure.x.label, &figure.y.label];
    own.into_iter().chain(figure.series.iter().map(|series| &series.label)).map(String::as_str)
}

fn is_panel_of(figure: &Figure, id: &str) -> bool {
    figure.id.strip_prefix(id).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

fn points(series: &Series) -> Vec<(f64, f64)> {
    let (Mark::Line { x, y, .. }
    | Mark::Trace { x, y }
    | Mark::Points { x, y, .. }
    | Mark::Band { x, y, .. }
    | Mark::Bars { x, y, .. }
    | Mark::Scatter { x, y }
    | Mark::Region { x, y }) = &series.mark
    else {
        return Vec::new();
    };
    x.iter().copied().zip(y.iter().copied()).filter(|(x, y)| (x + y).is_finite()).collect()
}

/// A word for a mark that the caption has and the figure lacks.
fn absent_marks(figure: &Figure) -> Option<String> {
    let names = |series: &Series| match series.mark {
        Mark::Rule { at, .. } if at.is_finite() => "line dashed",
        _ if points(series).is_empty() => "",
        Mark::Line { dash: Dash::Dashed, .. } => "line dashed",
        Mark::Line { dash: Dash::Dotted, .. } => "line dotted",
        Mark::Line { .. } | Mark::Trace { .. } => "line solid",
        Mark::Points { marker: Marker::Diamond, .. } => "diamond",
        Mark::Points { .. } | Mark::Band { .. } | Mark::Scatter { .. } => "dot",
        Mark::Region { .. } => "shaded",
        _ => "",
    };
    let drawn: Vec<_> = figure.series.iter().flat_map(|s| names(s).split(' ')).collect();
    // The axes draw the zero line.
    let caption = figure.caption.to_lowercase().replace("zero line", "");
    let said: Vec<_> = caption.split(|c: char| !c.is_alphabetic()).collect();
    let is_said = |mark: &str| said.iter().any(|word| word.trim_end_matches('s') == mark);
    let mut marks = ["line", "solid", "dashed", "dotted", "dot", "diamond", "shaded"].into_iter();
    let absent = marks.find(|mark| is_said(mark) && !drawn.contains(mark))?;
    Some(format!("nothing is {absent:?}, as in {caption:?}"))
}

/// A point that lies above or below the frame.
fn clipped_points(figure: &Figure) -> Option<String> {
    let [across, up] = [&figure.x, &figure.y]
        .map(|axis| axis.min.unwrap_or(f64::MIN) - 1e-9..=axis.max.unwrap_or(f64::MAX) + 1e-9);
    // Lines may run off the frame, and the poles go on for ever.
    let endless = |s: &&Series| matches!(s.mark, Mark::Line { .. } | Mark::Region { .. });
    let marks = figure.series.iter().filter(|series| !endless(series) && figure.id != "poles");
    let point = marks.flat_map(points).find(|(x, y)| across.contains(x) && !up.contains(y))?;
    Some(format!("{point:?} is cut off"))
}

fn lone_poles(figure: &Figure) -> Option<String> {
    let complex = ["poles", "pole-paths", "eigenvalues"].contains(&figure.id.as_str());
    let marks = figure.series.iter().filter(|s| complex && matches!(s.mark, Mark::Points { .. }));
    let all: Vec<_> = marks.flat_map(points).collect();
    let mirrors = |a: &(f64, f64), b: &(f64, f64)| (a.0 - b.0).abs() + (a.1 + b.1).abs() < 1e-3;
    let lone = all.iter().find(|a| !all.iter().any(|b| mirrors(a, b)))?;
    Some(format!("{lone:?} has no conjugate"))
}

fn ambiguous_colours(figures: &[&Figure]) -> Vec<String> {
    let series: Vec<&Series> = figures.iter().flat_map(|figure| &figure.series).collect();
    let is_used = |colour| series.iter().any(|series| series.colour == colour);
    // The first three categories look like these.
    let alike = [Colour::Inhibitory, Colour::Excitatory, Colour::Mixed].into_iter().enumerate();
    let alike = alike.filter(|&(k, colour)| is_used(colour) && is_used(Colour::Category(k)));
    let mut faults: Vec<_> = alike.map(|(k, c)| format!("{c:?} looks like category {k}")).collect();
    // What is numbered, as "population 2" is, keeps its colour to itself.
    let subject = |series: &Series| series.label.split([',', ':']).next().unwrap().to_owned();
    let nouns = ["population ", "neuron ", "unit ", "oscillator "];
    for own in series.iter().filter(|s| nouns.iter().any(|noun| s.label.starts_with(noun))) {
        let differs = |s: &&&Series| (s.colour == own.colour) != (subject(s) == subject(own));
        let other = series.iter().filter(|series| !series.label.is_empty()).find(differs);
        faults.extend(other.map(|other| format!("colours of {:?}, {:?}", own.label, other.label)));
    }
    faults
}

/// The panels of one figure that show the same quantity on other ranges.
fn unequal_panels(lesson: &Lesson, figures: &[Figure]) -> Vec<String> {
    let scale = |figure: &Figure| {
        let map = figure.series.iter().find_map(|series| match &series.mark {
            Mark::Heat { scale, .. } => Some(scale.clone()),
            _ => None,
        });
        map.unwrap_or_else(|| figure.y.clone())
    };
    let ids: Vec<&str> = lesson.figures.iter().flatten().map(|own| own.id.as_str()).collect();
    let mut faults = Vec::new();
    for id in &ids {
        let panels = figures.iter().filter(|f| is_panel_of(f, id) && !ids.contains(&f.id.as_str()));
        for (k, a) in panels.clone().enumerate() {
            let mut like = panels.clone().skip(k + 1).filter(|b| scale(a).label == scale(b).label);
            let other = like.find(|b| scale(a) != scale(b) || scale(a).max.is_none() || a.y != b.y);
            faults.extend(other.map(|b| format!("{} and {} differ in range", a.id, b.id)));
        }
    }
    faults
}
