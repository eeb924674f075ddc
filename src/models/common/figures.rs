//! Parts of figures that look the same in every model.

use crate::experiment::{Point, Quantity, QuantitySpec};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Mark, Series};

/// Theory as a line over the simulation as a band, both passed through `reshape`.
pub fn line_over_band(
    point: &Point,
    spec: &QuantitySpec,
    label: &str,
    colour: Colour,
    reshape: impl Fn(Curve) -> Curve,
) -> [Series; 2] {
    [
        reshape(point.simulation.curve(spec)).band(label, colour),
        reshape(point.theory.curve(spec)).line(label, colour),
    ]
}

/// A map as coloured cells. Those that do not exceed `blank_up_to` are left blank.
pub fn heat(map: &Quantity, scale: Axis, blank_up_to: f64) -> Series {
    let (x, y) = (map.x().to_vec(), map.y.clone().unwrap_or_default());
    let z = map.values().iter().map(|&z| if z > blank_up_to { z } else { f64::NAN }).collect();
    Series::new("", Colour::Ink, Mark::Heat { x, y, z, scale })
}

/// Empty axes for a correlation against one that went in, with the diagonal.
pub fn transfer(id: &str, title: &str, x: &str, y: &str) -> Figure {
    let diagonal = Curve::new(vec![0.0, 1.0], vec![0.0, 1.0]);
    Figure::new(id, title, Axis::new(x, "").range(0.0, 1.0), Axis::new(y, "").range(0.0, 1.0))
        .with(diagonal.line("", Colour::Muted).dash(Dash::Dashed).guide())
}

/// The label and colour of the response to an input of this size.
pub fn input_style(size_mv: f64) -> (String, Colour) {
    let colour = if size_mv < 0.0 { Colour::Inhibitory } else { Colour::Excitatory };
    (format!("{size_mv:+} mV").replace('-', "−"), colour)
}
