//! Words inside the plot. Each goes where it hides least, among a few places near its subject.

use plotters::style::Color;

use super::axis_layout::{LINE_HEIGHT, TICK_SIZE};
use super::geometry::{Point, Rect};
use super::scene::{Anchor, Form, Scene};
use super::text::Label;
use super::{Colour, Figure, FigureLayout, Mark, Series, marks};

/// More would leave nothing of the plot.
const MAX_NOTES: usize = 64;

struct Note<'a> {
    series: &'a Series,
    lines: Vec<Label>,
    /// From the best to the worst, if all were clear.
    places: Vec<Rect>,
}

/// Writes the texts, then the labels of rules. The forms from `first_mark` on are to be avoided.
pub fn place(scene: &mut Scene, first_mark: usize, figure: &Figure, layout: &FigureLayout) {
    let mut named = std::collections::BTreeSet::new();
    let texts = figure.series.iter().filter_map(|series| text(series, layout));
    let rules = figure.series.iter().filter_map(|series| rule_label(series, layout));
    let rules = rules.filter(|note| named.insert(&note.series.label));
    let marks = first_mark..scene.forms.len();
    let mut taken: Vec<Rect> = placeholder(scene, figure, layout).into_iter().collect();
    for note in texts.chain(rules).take(MAX_NOTES) {
        let cost = |place: &Rect| {
            let hidden = scene.forms[marks.clone()].iter().map(|(form, _)| hits(form, place));
            let clashes = taken.iter().filter(|other| other.overlap(place).is_some()).count();
            (clashes, hidden.sum::<usize>())
        };
        let places = note.places.iter().map(|place| place.moved_into(&layout.plot.grown(-2.0)));
        if let Some(place) = places.min_by_key(cost) {
            let veiled = layout.colour.is_some() || cost(&place).1 > 0;
            write(scene, note, place, veiled);
            taken.push(place);
        }
    }
}

/// Says why a plot is blank, unless its one text does so already.
fn placeholder(scene: &mut Scene, figure: &Figure, layout: &FigureLayout) -> Option<Rect> {
    let texts = figure.series.iter().filter(|series| matches!(series.mark, Mark::Text { .. }));
    if texts.count() == 1 || !figure.is_blank() {
        return None;
    }
    let (lines, width, height) = block(figure.blank_words(), 0.9 * layout.plot.width())?;
    let place = Rect::around(layout.plot.centre(), width, height);
    write(scene, Note { series: &Series::text("", 0.0, 0.0), lines, places: vec![] }, place, true);
    Some(place)
}

fn write(scene: &mut Scene, note: Note, place: Rect, veiled: bool) {
    let theme = scene.theme;
    if veiled {
        scene.add(Form::Boxes(vec![place]), theme.paper().mix(0.8));
    }
    let muted = note.series.colour == Colour::Muted;
    let colour = if muted { theme.frame() } else { theme.shade(note.series.colour) };
    let colour = colour.mix(if note.series.faint { 0.7 } else { 1.0 });
    for (row, line) in note.lines.into_iter().enumerate() {
        let at = (place.centre().0, place.top + (row as f64 + 0.5) * LINE_HEIGHT);
        scene.text(line, at, Anchor::Middle, colour);
    }
}

/// The lines of a note with their width and height, unless there is nothing to say.
fn block(words: &str, room: f64) -> Option<(Vec<Label>, f64, f64)> {
    let label = Some(Label::new(words, TICK_SIZE)).filter(|label| !label.is_empty())?;
    let lines = label.wrap(room - 4.0, 3);
    let width = lines.iter().map(Label::width).fold(0.0, f64::max) + 4.0;
    let height = lines.len() as f64 * LINE_HEIGHT;
    Some((lines, width, height))
}

fn text<'a>(series: &'a Series, layout: &FigureLayout) -> Option<Note<'a>> {
    let Mark::Text { x, y, text } = &series.mark else { return None };
    let (x, y) = layout.place_inside(*x, *y)?;
    let (lines, width, height) = block(text, 0.7 * layout.plot.width())?;
    let places =
        [0.0, -0.8, 0.8].map(|rows| Rect::around((x, y + rows * LINE_HEIGHT), width, height));
    Some(Note { series, lines, places: places.into() })
}

fn rule_label<'a>(series: &'a Series, layout: &FigureLayout) -> Option<Note<'a>> {
    let (a, b) = marks::rule(&series.mark, layout)?;
    let plot = layout.plot;
    let vertical = a.0 == b.0;
    let room = if vertical { (a.0 - plot.left).max(plot.right - a.0) - 3.0 } else { plot.width() };
    let (lines, width, height) = block(&series.label, room)?;
    let centre = |share: f64, side: f64| -> Point {
        if vertical {
            (a.0 + side * (width / 2.0 + 2.0), a.1 + share * plot.height())
        } else {
            (
                b.0 - share * (plot.width() - width - 4.0) - width / 2.0,
                a.1 - side * (height / 2.0 + 1.5),
            )
        }
    };
    let shares = [0.0, 1.0, 0.12, 0.88, 0.25, 0.75, 0.38, 0.62, 0.5];
    let centres = shares.into_iter().flat_map(|share| [centre(share, 1.0), centre(share, -1.0)]);
    Some(Note {
        series,
        lines,
        places: centres.map(|at| Rect::around(at, width, height)).collect(),
    })
}

/// How much of a form lies in `place`, roughly in pixels of ink.
#[inline(never)]
fn hits(form: &Form, place: &Rect) -> usize {
    match form {
        Form::Path { points, .. } => {
            let inside = points.windows(2).filter_map(|ends| place.clip_segment(ends[0], ends[1]));
            inside.map(|(a, b)| super::geometry::distance(a, b)).sum::<f64>().ceil() as usize
        }
        Form::Disc { centre, radius } | Form::Ring { centre, radius, .. } => {
            usize::from(place.grown(*radius).contains(*centre)) * (4.0 * radius) as usize
        }
        // Dots come and go, and a label that dodged them would never keep still.
        Form::Boxes(dots) => usize::from(!dots.is_empty()),
        Form::Polygon(_) | Form::Text { .. } => 0,
    }
}
