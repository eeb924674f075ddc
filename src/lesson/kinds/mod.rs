//! The two kinds of figure that serve every model: any curve, and any scalar against the sweep.

mod curve;
mod lines;
mod scalar;

pub use curve::CURVE;
pub use scalar::SCALAR;

use crate::experiment::option::FromOption;
use crate::experiment::{Dimensions, Error, FigureKind, LessonFigure, ModelInfo, QuantitySpec};

static GENERIC: [&FigureKind; 2] = [&CURVE, &SCALAR];

/// Every kind that a lesson on this model can use.
pub fn of(info: &ModelInfo) -> impl Iterator<Item = &'static FigureKind> + Clone + use<> {
    info.figures.iter().chain(&GENERIC).copied()
}

pub fn is_generic(kind: &FigureKind) -> bool {
    GENERIC.iter().any(|generic| generic.name == kind.name)
}

/// The id of a figure that is named after its quantity.
pub fn id_of(quantity: &str) -> String {
    quantity.replace(|c: char| !c.is_alphanumeric(), "-")
}

/// Refuses quantities that one of these two kinds cannot draw, or not on one pair of axes.
pub fn check(figure: &LessonFigure, declared: &[QuantitySpec]) -> Result<(), Error> {
    if !is_generic(figure.kind) {
        return Ok(());
    }
    let specs = Vec::<QuantitySpec>::from_option(&figure.options["quantity"], declared);
    let refuse = |message: String| Err(Error::new("quantity", message));
    let (first, name) = (&specs[0], &specs[0].name);
    if let Some(other) = specs.iter().find(|s| (s.unit, s.shape) != (first.unit, first.shape)) {
        return refuse(format!("{name} and {} differ in their unit or axes", other.name));
    }
    for list in ["labels", "colours"] {
        let given = figure.options[list].as_array().map_or(specs.len(), Vec::len);
        if given != specs.len() {
            return Err(Error::new(
                list,
                format!("has {given} entries; give one for each quantity"),
            ));
        }
    }
    let reads_at_x = figure.options.get("x").is_some_and(|x| !x.is_null());
    match (figure.kind.name == SCALAR.name, first.shape) {
        (true, Dimensions::Scalar) if reads_at_x => refuse(format!("{name} is no curve; drop `x`")),
        (true, Dimensions::Curve { x }) if !reads_at_x => {
            refuse(format!("{name} is a curve; give `x`, the {x} at which to read it"))
        }
        (true, Dimensions::Map { .. }) => {
            refuse(format!("{name} is a map; use the kind \"curve\""))
        }
        (false, Dimensions::Scalar) => {
            refuse(format!("{name} is a number; use the kind \"scalar\""))
        }
        (false, Dimensions::Map { .. }) if specs.len() > 1 => refuse("takes one map only".into()),
        _ => Ok(()),
    }
}
