//! The frames of an animated figure, which the page asks for by its own clock.

use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::models::find_model;

/// The `Figure` at `share` of an `AnimatedFigure`'s time.
#[wasm_bindgen(js_name = animationFrame)]
pub fn frame(model: &str, kind: &str, data: JsValue, share: f64) -> Result<JsValue, JsValue> {
    let kind = find_model(model)?.info().figures.iter().find(|known| known.name == kind);
    let animation = kind.and_then(|kind| kind.animation.as_ref());
    let data: Vec<Vec<f64>> = from_js(data)?;
    to_js(&animation.map(|animation| (animation.frame)(&data, share)))
}
