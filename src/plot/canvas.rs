//! A figure on a canvas of the page.

use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::geometry::Rect;
use super::render::{OVERSAMPLING, Painter, compose};
use super::scene::Form;
use super::{Figure, FigureLayout, Theme};

/// Sizes the canvas for the layout, clears it to transparent and draws the figure.
pub fn draw(
    canvas: &HtmlCanvasElement,
    figure: &Figure,
    layout: &FigureLayout,
    theme: Theme,
) -> Result<(), String> {
    const NO_CONTEXT: &str = "the browser gave no 2D canvas to draw on";
    let [across, down] = [layout.width, layout.height].map(|side| (side * layout.ratio).round());
    if (canvas.width(), canvas.height()) != (across as u32, down as u32) {
        canvas.set_width(across as u32);
        canvas.set_height(down as u32);
    }
    let context = canvas.get_context("2d").ok().flatten().ok_or(NO_CONTEXT)?;
    let context: CanvasRenderingContext2d = context.unchecked_into();
    let shrink = 1.0 / OVERSAMPLING;
    context.set_transform(shrink, 0.0, 0.0, shrink, 0.0, 0.0).map_err(|_| NO_CONTEXT)?;
    context.clear_rect(0.0, 0.0, across * OVERSAMPLING, down * OVERSAMPLING);
    context.set_line_join("round");
    context.set_line_cap("round");

    let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(NO_CONTEXT)?;
    let mut painter = Painter::new(backend, layout.ratio);
    for (form, colour) in compose(figure, layout, theme).forms {
        match form {
            Form::Boxes(boxes) => fill(&context, &boxes, colour, layout.ratio * OVERSAMPLING),
            form => painter.paint(form, colour).map_err(|error| error.to_string())?,
        }
    }
    Ok(())
}

/// Plotters-canvas would write out the colour, and the browser parse it, for each dot and cell.
#[inline(never)]
fn fill(context: &CanvasRenderingContext2d, boxes: &[Rect], colour: RGBAColor, zoom: f64) {
    let RGBAColor(red, green, blue, alpha) = colour;
    context.set_fill_style_str(&format!("rgba({red},{green},{blue},{alpha})"));
    for rect in boxes {
        context.fill_rect(
            rect.left * zoom,
            rect.top * zoom,
            rect.width() * zoom,
            rect.height() * zoom,
        );
    }
}
