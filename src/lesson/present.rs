//! An experiment as it is shown: the lesson that frames it, and the figures of its run.

use serde::Serialize;

use super::built_in::{find, first_of};
use super::draw::{AnimatedFigure, Drawer};
use crate::experiment::parameters::{Slider, Spec, path};
use crate::experiment::{
    Equation, Error, Experiment, Lesson, LessonFigure, Paper, Progress, Readout, Results, Run,
    Sketch, Step,
};
use crate::plot::Figure;
use crate::text::markdown::Node;

/// The longest table of a sweep's readouts.
const MAX_SWEPT_ROWS: usize = 24;

/// What stays the same while an experiment runs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Lesson"))]
pub struct Outline {
    /// The id of a built-in lesson.
    pub id: Option<&'static str>,
    /// Whether the words come from someone's file, and not with Covary.
    pub foreign: bool,
    pub model: &'static str,
    pub paper: Paper,
    /// Whether it follows that paper. One that only borrows the model, or whose source is "After"
    /// other work, does not name its authors.
    pub of_paper: bool,
    pub question: String,
    pub source: String,
    pub text: Vec<Node>,
    pub equations: Vec<Equation>,
    pub sketch: Sketch,
    pub controls: Vec<Control>,
    /// The ids of the live figures to show; `None` is all of them.
    pub live: Option<Vec<String>>,
    /// The ids of its other figures. One in several parts has a panel `ID-PART` for each.
    pub figures: Vec<String>,
    /// The ids of the figures that come first. Unless it is empty, all others are folded.
    pub lead: Vec<String>,
    /// The simulated recording that it opens.
    pub recording: Option<&'static str>,
    pub steps: Vec<Step>,
    pub longer: Option<Step>,
}

/// A parameter, or an entry of one, that deserves a place up front.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Control {
    pub path: String,
    pub spec: Spec,
    /// Which entry of a list it is, as in "1 → 3"; empty if that goes without saying.
    pub entry: String,
}

/// What changes while it runs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    pub figures: Vec<Figure>,
    pub animated: Vec<AnimatedFigure>,
    pub readouts: Vec<Readout>,
    pub notes: Vec<String>,
    pub offers: Vec<Step>,
    /// The names in an embed's `sliders` and `figures` that show nothing.
    pub unmatched: Vec<Error>,
    pub progress: Progress,
}

impl Experiment {
    /// A choice of the lesson in force or, where it makes none, of the model's first lesson.
    fn choice<T>(&self, of: fn(&Lesson) -> &Option<Vec<T>>) -> &[T] {
        let own = self.lesson_in_force().and_then(|lesson| of(lesson).as_ref());
        own.or_else(|| of(first_of(self.model)).as_ref()).map_or(&[], Vec::as_slice)
    }

    /// The names of the scalars to tabulate.
    pub(crate) fn readouts(&self) -> &[String] {
        self.choice(|lesson| &lesson.readouts)
    }

    /// `None` for a sweep that no lesson chooses figures for, which gets an overview.
    pub(super) fn figures(&self) -> Option<&[LessonFigure]> {
        let chosen = self.lesson_in_force().is_some_and(|own| own.figures.is_some());
        (chosen || self.sweep.is_empty()).then(|| self.choice(|lesson| &lesson.figures))
    }

    pub(super) fn control(&self, path: &str, range: Option<Slider>) -> Option<Control> {
        path::get(&self.parameters, path)?;
        let mut spec = path::spec(&self.info().parameters, path).ok()?;
        spec.slider = range.or(spec.slider);
        Some(Control { path: path.into(), spec, entry: self.entry(path) })
    }

    /// In a sweep, the circuit at the point on which the live figures rest.
    fn sketch(&self) -> Sketch {
        let point = self.live_point().map_or(self.sweep.points() - 1, |point| point as usize);
        self.bind(&self.sweep, point).map(|model| model.sketch()).unwrap_or_default()
    }

    pub(crate) fn outline(&self) -> Outline {
        let (info, own) = (self.info(), self.lesson_in_force());
        let control = |(path, range): &(String, Option<Slider>)| self.control(path, *range);
        let question = own.map(|lesson| lesson.question.as_str()).filter(|text| !text.is_empty());
        Outline {
            id: own.and_then(Lesson::id),
            foreign: own.is_some_and(|lesson| lesson.file().is_some()),
            model: info.id,
            paper: info.paper,
            of_paper: own.is_none_or(|lesson| {
                lesson.id().and_then(|id| find(id).ok()).is_some_and(|own| own.folder == info.id)
                    && !lesson.source.starts_with("After ")
            }),
            sketch: self.sketch(),
            question: question.unwrap_or(info.title).into(),
            source: own.map(|lesson| lesson.source.clone()).unwrap_or_default(),
            text: own.map(|lesson| lesson.text.clone()).unwrap_or_default(),
            equations: own.unwrap_or_else(|| first_of(self.model)).equations.clone(),
            controls: self.choice(|lesson| &lesson.sliders).iter().filter_map(control).collect(),
            live: own.and_then(|lesson| lesson.live.clone()),
            figures: self.figures().into_iter().flatten().map(|f| f.id.clone()).collect(),
            lead: own.map(|lesson| lesson.lead.clone()).unwrap_or_default(),
            recording: own.and_then(|lesson| lesson.recording),
            steps: own.map(|lesson| lesson.steps.clone()).unwrap_or_default(),
            longer: own.and_then(|lesson| lesson.longer.clone()),
        }
    }
}

impl Run {
    pub fn view(&mut self) -> View {
        let (experiment, progress) = (self.experiment.clone(), self.progress());
        let (results, own, names) =
            (self.results(), experiment.lesson_in_force(), experiment.readouts());
        let drawer = Drawer { experiment: &experiment, results, declared: experiment.declared() };
        let drawing = if let Some(figures) = experiment.figures() {
            drawer.draw(figures)
        } else {
            drawer.draw(&drawer.overview(names))
        };
        let mut notes = experiment.notes(&results.grid, own.map_or(&[], |own| &own.hidden_notes));
        notes.extend(drawing.notes);
        View {
            figures: drawing.figures,
            animated: drawing.animated,
            readouts: readouts(&experiment, results),
            notes,
            offers: drawing.offers,
            unmatched: Vec::new(),
            progress,
        }
    }
}

fn readouts(experiment: &Experiment, results: &Results) -> Vec<Readout> {
    let (names, points) = (experiment.readouts(), &results.grid.points);
    let at = |index: usize, name: &String| {
        Readout::new(name, &points[index].theory, &points[index].simulation)
    };
    if experiment.sweep.is_empty() {
        let found: Vec<_> = names.iter().filter_map(|name| at(0, name)).collect();
        // With none, the user has renamed what the lesson's quantities are named after.
        let others = points[0].simulation.quantities.keys().filter_map(|name| at(0, name));
        return if found.is_empty() { others.take(names.len()).collect() } else { found };
    }
    // The figures of a built-in sweep say all that a table would.
    let asked = |own: &Lesson| own.file().is_some() && own.readouts.is_some();
    let fits = names.len() * points.len() <= MAX_SWEPT_ROWS;
    if !(fits && experiment.lesson_in_force().is_some_and(asked)) {
        return Vec::new();
    }
    let row = |index, name| {
        let readout = at(index, name)?;
        Some(Readout {
            label: format!("{} at {}", readout.label, experiment.place(index)),
            ..readout
        })
    };
    names
        .iter()
        .flat_map(|name| (0..points.len()).filter_map(move |index| row(index, name)))
        .collect()
}
