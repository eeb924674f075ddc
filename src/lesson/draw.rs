//! Draws a lesson's figures from the results so far.

use std::cell::{Cell, RefCell};

use serde::Serialize;
use serde_json::Value;

use super::kinds;
use crate::experiment::option::OptionKind;
use crate::experiment::{
    AxisChoices, Dimensions, Experiment, FigureInput, LessonFigure, Position, QuantitySpec,
    Results, Step, Values,
};
use crate::plot::{Axis, Figure};

/// The most figures of a sweep that no lesson was written for.
const MAX_OVERVIEW: usize = 6;

/// Figures, the steps that they offer, and a word on each that could not be drawn.
#[derive(Default)]
pub struct Drawing {
    pub figures: Vec<Figure>,
    pub animated: Vec<AnimatedFigure>,
    pub offers: Vec<Step>,
    pub notes: Vec<String>,
}

/// What the page needs to play the figure of this id.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AnimatedFigure {
    id: String,
    kind: &'static str,
    seconds: f64,
    data: Vec<Vec<f64>>,
}

pub struct Drawer<'a> {
    pub experiment: &'a Experiment,
    pub results: &'a Results,
    pub declared: Vec<QuantitySpec>,
}

impl Drawer<'_> {
    pub fn draw(&self, figures: &[LessonFigure]) -> Drawing {
        let mut drawing = Drawing::default();
        let mut previous: Option<(&LessonFigure, usize)> = None;
        for figure in figures {
            let before = drawing.figures.len();
            let why = self.unmet_need(figure).or_else(|| {
                self.draw_one(figure, &mut drawing);
                let none = drawing.figures.len() == before;
                if none {
                    self.draw_substitutes(figure, figures, &mut drawing);
                }
                none.then(|| "it does not apply to these parameters".into())
            });
            if let Some((other, start)) = previous.replace((figure, before))
                && has_same_panels(figure, other)
            {
                alternate(&mut drawing.figures, start, before);
                previous = None;
            }
            // A built-in lesson was written with its kinds' limits in mind, and a file that lists
            // no figures borrows those of one.
            let lesson = self.experiment.lesson.as_ref();
            let own_file = lesson.is_some_and(|l| l.file().is_some() && l.figures.is_some());
            let why = why.filter(|_| own_file);
            drawing
                .notes
                .extend(why.map(|why| format!("The figure {} is left out: {why}.", figure.id)));
        }
        if drawing.figures.is_empty() && !figures.is_empty() {
            for &kind in self.experiment.info().figures.iter().filter(|kind| kind.is_fallback) {
                self.draw_one(&LessonFigure::new(kind.name, kind), &mut drawing);
            }
        }
        drawing
    }

    /// The kinds that stand in for one that does not apply, unless the lesson lists them itself.
    fn draw_substitutes(&self, absent: &LessonFigure, all: &[LessonFigure], drawing: &mut Drawing) {
        for &kind in self.experiment.info().figures {
            let listed = all.iter().any(|own| own.kind.name == kind.name || own.id == kind.name);
            let drawn = drawing.figures.iter().any(|figure| figure.id == kind.name);
            if kind.substitute_for == Some(absent.kind.name) && !listed && !drawn {
                self.draw_one(&LessonFigure::new(kind.name, kind), drawing);
            }
        }
    }

    /// Each scalar that has a value against the sweep, the `preferred` ones first.
    pub fn overview(&self, preferred: &[String]) -> Vec<LessonFigure> {
        let first = self.results.point();
        let simulated = first.simulation.quantities.keys().filter(|name| !preferred.contains(name));
        let declared = |name: &String| self.declared.iter().find(|spec| spec.name == *name);
        let known =
            |spec: &&QuantitySpec| first.theory.get(spec).or(first.simulation.get(spec)).is_some();
        let specs = preferred.iter().chain(simulated).filter_map(declared).filter(known);
        let figure = |spec: &QuantitySpec| LessonFigure {
            options: Values::from_iter([("quantity".into(), vec![spec.name.as_ref()].into())]),
            ..LessonFigure::new(spec.name.replace('_', "-"), &kinds::SCALAR)
        };
        specs
            .filter(|spec| spec.shape == Dimensions::Scalar)
            .take(MAX_OVERVIEW)
            .map(figure)
            .collect()
    }

    /// What was there as the lesson loaded can go: a reader may sweep or rename other things.
    fn unmet_need(&self, figure: &LessonFigure) -> Option<String> {
        let unswept = |path: &str| self.experiment.sweep.axis_of(path).is_none();
        let undeclared = |name: &str| self.declared.iter().all(|spec| spec.name != name);
        let path = figure
            .kind
            .sweeps
            .iter()
            .copied()
            .chain(figure.named(OptionKind::Swept))
            .find(|p| unswept(p));
        let quantity = figure.named(OptionKind::Quantity).find(|name| undeclared(name));
        path.map(|path| format!("it needs a sweep of {path}"))
            .or(quantity.map(|name| format!("these parameters give no {name}")))
    }

    pub fn draw_one(&self, figure: &LessonFigure, drawing: &mut Drawing) {
        let visited = Cell::default();
        let first = Position::first(self.results, &visited);
        let here =
            figure.at.iter().fold(first, |at, (path, value)| at.nearest(path, value.clone()));
        visited.take();
        let describe = |path: &str, value: &Value| self.experiment.describe(path, value);
        let input = FigureInput {
            here,
            options: &figure.options,
            x_range: figure.x.range,
            parameters: &self.experiment.info().parameters,
            quantities: &self.declared,
            describe: &describe,
            remarks: RefCell::default(),
        };
        let panels = (figure.kind.draw)(&input);
        // One point of a sweep must not pass for all of it, or for the point that was asked for.
        let axes = self.experiment.sweep.paths().into_iter().zip(visited.get());
        let as_asked = |path: &&str| figure.at.get(*path) == Some(here.get(path));
        let held = axes.filter(|(paths, visited)| !visited && !paths.iter().any(as_asked));
        let held: Vec<String> =
            held.map(|(paths, _)| describe(paths[0], here.get(paths[0]))).collect();
        if !held.is_empty() {
            input.remark(format!("At {}.", held.join(", ")));
        }
        let remarks = input.remarks.take();
        for mut panel in panels.into_iter().map(|panel| styled(panel, figure, &remarks)) {
            // A part of one figure may meet the id of another, and files are named by it.
            while drawing.figures.iter().any(|other| other.id.eq_ignore_ascii_case(&panel.id)) {
                panel.id += "-2";
            }
            drawing.animated.extend(figure.kind.animation.as_ref().map(|animation| {
                AnimatedFigure {
                    id: panel.id.clone(),
                    kind: figure.kind.name,
                    seconds: animation.seconds,
                    data: (animation.data)(&input),
                }
            }));
            drawing.figures.push(panel);
        }
        drawing.offers.extend((figure.kind.offers)(&input));
    }
}

/// Whether both are of one kind and have a panel for each value of the same parameters.
fn has_same_panels(a: &LessonFigure, b: &LessonFigure) -> bool {
    let [first, second] = [a, b].map(|f| f.options.get("panels").filter(|paths| !paths.is_null()));
    a.kind.name == b.kind.name && first.is_some() && first == second
}

/// Pairs each panel from `start` with its like from `middle`, so that the two stand side by side.
fn alternate(panels: &mut [Figure], start: usize, middle: usize) {
    if panels.len() - middle == middle - start {
        (0..middle - start).for_each(|k| panels[start + 2 * k + 1..=middle + k].rotate_right(1));
    }
}

fn styled(panel: Figure, figure: &LessonFigure, remarks: &[String]) -> Figure {
    let part = if panel.id.is_empty() { String::new() } else { format!("-{}", panel.id) };
    let caption = [figure.caption.clone().unwrap_or(panel.caption)].into_iter();
    let sentences: Vec<String> = caption.chain(remarks.iter().cloned()).collect();
    Figure {
        id: format!("{}{part}", figure.id),
        title: figure.title.clone().unwrap_or(panel.title),
        caption: sentences.join(" ").trim_start().into(),
        x: restyled(panel.x, &figure.x),
        y: restyled(panel.y, &figure.y),
        ..panel
    }
}

fn restyled(mut axis: Axis, choices: &AxisChoices) -> Axis {
    axis.label = choices.label.clone().unwrap_or(axis.label);
    axis.log = choices.log.unwrap_or(axis.log);
    if let Some([min, max]) = choices.range {
        axis = axis.range(min, max);
    }
    if axis.log {
        (axis.min, axis.max) = (axis.min.filter(|&x| x > 0.0), axis.max.filter(|&x| x > 0.0));
    }
    axis
}
