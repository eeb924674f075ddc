//! A figure as a self-contained SVG file.
//!
//! Plotters' own SVG backend writes an element of some 110 bytes for every dot and cell, and has
//! no place for a title, a link or round joins. This one gathers shapes of one style into a path.

use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::render::{OVERSAMPLING, compose, render};
use super::scene::{Anchor, Scene};
use super::text::{FAMILY, Label, MAX_LETTERS};
use super::{Figure, FigureLayout, Shape, Theme, key};
use crate::text::format::plain;

const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";

/// The figure between its title and its key, on white. The caption is its description; the title opens `link`.
pub fn svg(figure: &Figure, link: &str) -> String {
    let width = match figure.shape {
        Shape::Panel | Shape::Square => 480.0,
        Shape::Wide | Shape::Strip => 960.0,
    };
    document(figure, link, width, Theme::Light)
}

pub(super) fn document(figure: &Figure, link: &str, width: f64, theme: Theme) -> String {
    const MARGIN: f64 = 8.0;
    let layout = FigureLayout::new(figure, width, 1.0);
    let mut heading = Scene { theme, forms: Vec::new() };
    let lines = Label::new(&figure.title, 14.0).wrap(layout.width - 4.0, 2);
    let top = 6.0 + 18.0 * lines.len() as f64;
    for (row, line) in lines.into_iter().enumerate() {
        heading.text(line, (2.0, 9.0 + 18.0 * row as f64), Anchor::Start, theme.ink());
    }
    let title = written(&layout, heading);
    let mut scene = compose(figure, &layout, theme);
    let mut bottom = layout.height + 4.0;
    let mut description = key::footer(figure, &layout);
    for words in description.iter().flat_map(|paragraph| pieces(paragraph)) {
        for line in Label::new(&words, 10.5).wrap(layout.width - 4.0, 8) {
            scene.text(line, (2.0, bottom + 7.0), Anchor::Start, theme.frame());
            bottom += 13.0;
        }
    }
    let body = written(&layout, scene);
    description.insert(0, figure.caption.clone());

    let (width, height) = (layout.width + 2.0 * MARGIN, bottom + top + 2.0 * MARGIN);
    let [across, down, margin, top] = [width, height, MARGIN, top].map(|at| at * OVERSAMPLING);
    let paper = theme.paper();
    let source = escaped(link);
    let metadata = match link {
        "" => String::new(),
        _ => format!("<metadata><source xmlns=\"{DUBLIN_CORE}\">{source}</source></metadata>\n"),
    };
    let title = match link.split_once(':') {
        Some(("http" | "https" | "file", _)) => format!("<a href=\"{source}\">\n{title}</a>\n"),
        _ => title,
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {across} {down}\" font-family=\"{FAMILY}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <title>{}</title>\n<desc>{}</desc>\n\
         {metadata}\
         <rect width=\"100%\" height=\"100%\" fill=\"{}\"/>\n\
         <g transform=\"translate({margin} {margin})\">\n{title}\
         <g transform=\"translate(0 {top})\">\n{body}</g>\n</g>\n</svg>\n",
        escaped(&plain(&figure.title)),
        escaped(plain(&description.join(" ")).trim()),
        hex((paper.0, paper.1, paper.2)),
    )
}

/// A label has a limit on its letters, so a long paragraph is cut after commas.
fn pieces(paragraph: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for clause in paragraph.split_inclusive(", ") {
        match pieces.last_mut().filter(|last| last.len() + clause.len() <= MAX_LETTERS) {
            Some(last) => *last += clause,
            None => pieces.push(clause.into()),
        }
    }
    pieces
}

fn written(layout: &FigureLayout, scene: Scene) -> String {
    let mut text = String::new();
    let size = ((layout.width * OVERSAMPLING) as u32, (layout.height * OVERSAMPLING) as u32);
    let painted = render(scene, 1.0, Writer { text: &mut text, size, open: None }).is_ok();
    debug_assert!(painted, "writing to a string cannot fail");
    text
}

/// Text that stays text in XML, which also has no way to write control characters.
fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn hex((red, green, blue): (u8, u8, u8)) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn ink(role: &str, colour: BackendColor) -> String {
    match colour.alpha {
        1.0 => format!("{role}=\"{}\"", hex(colour.rgb)),
        alpha => format!("{role}=\"{}\" {role}-opacity=\"{alpha:.2}\"", hex(colour.rgb)),
    }
}

fn attributes(style: &impl BackendStyle, filled: bool) -> String {
    if filled {
        return ink("fill", style.color());
    }
    let stroke = ink("stroke", style.color());
    format!("fill=\"none\" {stroke} stroke-width=\"{}\"", style.stroke_width())
}

/// Path data through the points, in steps, which are shorter than places.
fn steps(points: impl IntoIterator<Item = BackendCoord>) -> String {
    let mut last = None;
    let step = |(x, y): BackendCoord| match last.replace((x, y)) {
        None => format!("M{x} {y}"),
        Some((from_x, from_y)) => format!("l{} {}", x - from_x, y - from_y),
    };
    points.into_iter().map(step).collect()
}

struct Writer<'a> {
    text: &'a mut String,
    size: (u32, u32),
    /// The attributes of the path that is being written, and the length of its data.
    open: Option<(String, usize)>,
}

type Written = Result<(), DrawingErrorKind<Infallible>>;

impl Writer<'_> {
    fn path(&mut self, attributes: String, data: &str) -> Written {
        // Editors slow down on very long paths.
        let joins = |(open, length): &&mut (String, usize)| *open == attributes && *length < 20_000;
        if let Some((_, length)) = self.open.as_mut().filter(joins) {
            *length += data.len();
        } else {
            self.present()?;
            self.text.extend(["<path ", &attributes, " d=\""]);
            self.open = Some((attributes, data.len()));
        }
        self.text.push_str(data);
        Ok(())
    }
}

impl DrawingBackend for Writer<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Written {
        Ok(())
    }

    fn present(&mut self) -> Written {
        self.text.extend(self.open.take().map(|_| "\"/>\n"));
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Written {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        filled: bool,
    ) -> Written {
        // Opaque boxes are cells of a map; smoothing their edges would show seams.
        let edges = if style.color().alpha == 1.0 { " shape-rendering=\"crispEdges\"" } else { "" };
        let data = format!("M{left} {top}h{}v{}h{}z", right - left, bottom - top, left - right);
        self.path(attributes(style, filled) + edges, &data)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Written {
        self.path(attributes(style, false), &steps(points))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Written {
        // In one path, polygons that wind opposite ways would cancel where they overlap.
        self.present()?;
        self.path(attributes(style, true), &(steps(corners) + "z"))?;
        self.present()
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Written {
        let (arc, across) = (format!("a{radius} {radius} 0 1 0"), 2 * radius);
        let data = format!("M{} {y}{arc} {across} 0{arc} -{across} 0z", x - radius as i32);
        self.path(attributes(style, filled), &data)
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Written {
        self.present()?;
        let anchor = match style.anchor().h_pos {
            HPos::Left => "",
            HPos::Center => " text-anchor=\"middle\"",
            HPos::Right => " text-anchor=\"end\"",
        };
        let turn = match style.transform() {
            FontTransform::Rotate270 => format!(" transform=\"rotate(-90 {x} {y})\""),
            _ => String::new(),
        };
        // The renderer gives the middle of a line; not every viewer knows `dominant-baseline`.
        let (size, fill) = (style.size(), ink("fill", style.color()));
        let baseline = y + (0.31 * size).round() as i32;
        self.text.push_str(&format!(
            "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{size}\" {fill}{anchor}{turn}>{}</text>\n",
            escaped(text)
        ));
        Ok(())
    }
}
