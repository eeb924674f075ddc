//! One figure on the main thread: drawn, read out under the pointer, or exported.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::{from_js, to_js};
use crate::plot::{self, Figure, FigureLayout};

/// A figure, and its layout when it was last drawn.
#[wasm_bindgen]
pub struct Picture {
    figure: Figure,
    layout: Option<FigureLayout>,
}

#[wasm_bindgen]
impl Picture {
    #[wasm_bindgen(constructor)]
    pub fn new(figure: JsValue) -> Result<Picture, JsValue> {
        Ok(Self { figure: from_js(figure)?, layout: None })
    }

    /// Returns the `PlotFrame`. Without a height, the figure takes the one that suits its shape.
    pub fn draw(
        &mut self,
        canvas: &HtmlCanvasElement,
        width: f64,
        height: Option<f64>,
        pixel_ratio: f64,
        theme: JsValue,
    ) -> Result<JsValue, JsValue> {
        let layout = FigureLayout::sized(&self.figure, width, height, pixel_ratio);
        plot::draw(canvas, &self.figure, &layout, from_js(theme)?)?;
        to_js(&self.layout.insert(layout).frame(&self.figure))
    }

    /// The `Reading` nearest to a place in the pixels of `draw`, or null.
    pub fn nearest(&self, x: f64, y: f64) -> Result<JsValue, JsValue> {
        to_js(&self.layout.as_ref().and_then(|layout| layout.nearest(&self.figure, x, y)))
    }

    pub fn summary(&self) -> String {
        plot::summary(&self.figure)
    }

    pub fn table(&self) -> Result<JsValue, JsValue> {
        to_js(&plot::table(&self.figure))
    }

    pub fn svg(&self, link: &str) -> String {
        plot::svg(&self.figure, link)
    }

    pub fn csv(&self, link: &str) -> String {
        plot::csv(&self.figure, link)
    }
}
