//! An embed's choice of sliders and figures: those of its lesson, or any other of the model.

use serde_json::json;

use super::check::{self, Context};
use super::draw::{Drawer, Drawing};
use super::kinds;
use super::present::{Outline, View};
use crate::experiment::parameters::path;
use crate::experiment::parameters::validate::means;
use crate::experiment::{Error, Experiment, LessonFigure, Run};
use crate::numerics::sort::CompactSort;
use crate::text::format;

const MAX_NAMES: usize = 32;

/// A name that is not known is reported, and the others are still shown.
pub struct Selection {
    context: Context,
    /// `None` leaves the choice to the lesson.
    sliders: Option<Vec<String>>,
    figures: Option<Vec<String>>,
    /// The kinds and quantities among `figures`, each after the name that asks for it.
    added: Vec<(String, Result<LessonFigure, Error>)>,
    faults: Vec<Error>,
}

impl Selection {
    /// Each list is names separated by commas.
    pub fn new(experiment: &Experiment, sliders: Option<&str>, figures: Option<&str>) -> Self {
        let (context, mut faults) = (Context::new(experiment.clone()), Vec::new());
        let sliders = sliders.map(|list| {
            let names = names("sliders", list, &mut faults).into_iter();
            let paths = names.map(|name| context.parameter("sliders", &name.into()));
            paths.filter_map(|path| path.map_err(|fault| faults.push(fault)).ok()).collect()
        });
        let figures = figures.map(|list| names("figures", list, &mut faults));
        let is_shown = |name: &str| {
            let own = experiment.figures().into_iter().flatten().map(|figure| figure.id.as_str());
            own.chain(experiment.info().live_figures.iter().copied()).any(|id| means(name, id))
        };
        let added = (figures.iter().flatten().filter(|name| !is_shown(name)))
            .filter_map(|name| Some((name.clone(), figure_named(&context, name)?)))
            .collect();
        Self { context, sliders, figures, added, faults }
    }

    /// The slow theory behind the figures that it adds.
    pub fn slow_parts(&self) -> Vec<&'static str> {
        let added = self.added.iter().filter_map(|(_, figure)| figure.clone().ok());
        check::slow_parts(&self.context, &added.collect::<Vec<_>>(), Vec::new())
    }

    /// The lesson's controls keep their order and their ranges, and the others follow.
    pub fn outline(&self) -> Outline {
        let experiment = &self.context.experiment;
        let mut outline = experiment.outline();
        if let Some(paths) = &self.sliders {
            outline.controls.retain(|own| paths.iter().any(|path| path::same(path, &own.path)));
            for path in paths {
                if outline.controls.iter().all(|own| !path::same(path, &own.path)) {
                    outline.controls.extend(experiment.control(path, None));
                }
            }
        }
        if let Some(names) = &self.figures {
            outline.live = Some(names.iter().map(|name| name.to_lowercase()).collect());
            outline.lead.clear();
        }
        outline
    }

    pub fn view(&self, run: &mut Run) -> View {
        let mut view = View { unmatched: self.faults.clone(), ..run.view() };
        let Some(names) = &self.figures else { return view };
        let (experiment, done) = (&self.context.experiment, view.progress.done);
        let drawn: Vec<String> = view.figures.iter().map(|figure| figure.id.clone()).collect();
        let own = experiment.figures().unwrap_or_default();
        // A figure in several parts has the ids `ID-PART`.
        let owner = |id: &str| {
            let has = |whole: &str| means(id, whole) || id.starts_with(&format!("{whole}-"));
            own.iter()
                .map(|figure| figure.id.as_str())
                .filter(|id| has(id))
                .max_by_key(|id| id.len())
        };
        let asks_for =
            |name: &str, id: &str| means(name, id) || owner(id).is_some_and(|id| means(name, id));
        view.figures.retain(|figure| names.iter().any(|name| asks_for(name, &figure.id)));
        view.readouts.clear();

        let declared = self.context.quantities.clone();
        let drawer = Drawer { experiment, results: run.results(), declared };
        let live = experiment.info().live_figures;
        for name in names {
            if live.iter().any(|id| means(name, id)) || drawn.iter().any(|id| asks_for(name, id)) {
                continue;
            }
            let mut drawing = Drawing::default();
            let fault = match self.added.iter().find(|added| added.0 == *name) {
                Some((_, Ok(figure))) => {
                    drawer.draw_one(figure, &mut drawing);
                    (done && drawing.figures.is_empty()).then(|| not_drawn(name))
                }
                Some((_, Err(fault))) => Some(fault.clone()),
                // It may yet appear, once there is something to draw.
                None if owner(name).is_some() && !done => None,
                None if own.iter().any(|figure| means(name, &figure.id)) => Some(not_drawn(name)),
                None => Some(self.unknown(name, &drawn)),
            };
            drawing.figures.retain(|new| view.figures.iter().all(|figure| figure.id != new.id));
            view.figures.extend(drawing.figures);
            view.animated.extend(drawing.animated);
            view.unmatched.extend(fault);
        }
        view
    }

    fn unknown(&self, name: &str, drawn: &[String]) -> Error {
        let info = self.context.experiment.info();
        let mut known: Vec<&str> = (drawn.iter().map(String::as_str))
            .chain(info.live_figures.iter().copied())
            .chain(info.figures.iter().map(|kind| kind.name))
            .chain(self.context.quantities.iter().map(|spec| spec.name.as_ref()))
            .collect();
        known.compact_sort();
        known.dedup();
        Error::unknown("figures", &format!("a figure or quantity of {}", info.id), name, known)
    }
}

fn names(field: &str, list: &str, faults: &mut Vec<Error>) -> Vec<String> {
    let mut given = list.split(',').map(str::trim).filter(|name| !name.is_empty());
    let names = given.by_ref().take(MAX_NAMES).map(String::from).collect();
    if given.next().is_some() {
        faults.push(Error::new(field, format!("has more than the limit of {MAX_NAMES} names")));
    }
    names
}

/// A kind or a quantity as it is drawn by default; `None` if the name is neither.
fn figure_named(context: &Context, name: &str) -> Option<Result<LessonFigure, Error>> {
    let kind = kinds::of(context.experiment.info()).find(|kind| means(name, kind.name));
    let mut quantities = context.quantities.iter().map(|spec| spec.name.as_ref());
    let table = match kind {
        Some(kind) => json!({ "kind": kind.name }),
        None => {
            let found = quantities.find(|q| means(name, q) || means(name, &kinds::id_of(q)))?;
            json!({ "quantity": found })
        }
    };
    Some(check::figure(context, name, &table).map_err(|fault| {
        let Error { field, message, .. } = fault;
        Error::new("figures", format!("{name:?} needs a lesson to set it up: {field} {message}"))
    }))
}

fn not_drawn(name: &str) -> Error {
    let name = format::shorten(name);
    Error::new("figures", format!("{name:?} does not apply to these parameters"))
}
