mod comparing;

use proptest::prelude::*;

use super::geometry::{Point, Rect};
use super::render::compose;
use super::scene::{Anchor, Form};
use super::*;

fn forms(figure: &Figure, width: f64) -> (FigureLayout, Vec<Form>) {
    let layout = FigureLayout::new(figure, width, 2.0);
    let forms = compose(figure, &layout, Theme::Light).forms;
    (layout, forms.into_iter().map(|(form, _)| form).collect())
}

fn paths(figure: &Figure) -> (FigureLayout, Vec<Vec<Point>>) {
    let (layout, forms) = forms(figure, 480.0);
    let path = |form| if let Form::Path { points, .. } = form { Some(points) } else { None };
    (layout, forms.into_iter().filter_map(path).collect())
}

fn line(y: Axis, values: &[f64]) -> Figure {
    let curve: Curve = values.iter().enumerate().map(|(k, &y)| (k as f64, y)).collect();
    Figure::new("line", "A line", Axis::new("t", "ms"), y).with(curve.line("", Colour::Ink))
}

fn text_box(form: &Form) -> Option<Rect> {
    let Form::Text { label, at: (x, y), anchor } = form else { return None };
    let (width, height) = (label.width(), 0.9 * label.size);
    Some(match anchor {
        Anchor::Start => Rect::around((x + width / 2.0, *y), width, height),
        Anchor::Middle => Rect::around((*x, *y), width, height),
        Anchor::End => Rect::around((x - width / 2.0, *y), width, height),
        Anchor::Vertical => Rect::around((*x, *y), height, width),
    })
}

fn extremes(form: &Form) -> Vec<Point> {
    let corners = |rect: &Rect| [(rect.left, rect.top), (rect.right, rect.bottom)];
    match form {
        Form::Path { points, .. } | Form::Polygon(points) => points.clone(),
        Form::Boxes(boxes) => boxes.iter().flat_map(corners).collect(),
        Form::Disc { centre, .. } | Form::Ring { centre, .. } => vec![*centre],
        Form::Text { .. } => text_box(form).iter().flat_map(corners).collect(),
    }
}

fn assert_on_the_page(figure: &Figure, width: f64) {
    let (layout, forms) = forms(figure, width);
    let page = Rect::between((0.0, 0.0), (layout.width, layout.height)).grown(0.5);
    for form in &forms {
        assert!(extremes(form).into_iter().all(|at| page.contains(at)), "{form:?} in {page:?}");
    }
}

/// Set `COVARY_SAMPLES` to a folder to look at the figures.
#[test]
fn every_sample_fits_and_no_two_labels_touch() {
    for (figure, width) in samples::all().iter().flat_map(|f| [(f, 330.0), (f, 560.0)]) {
        if let Some(folder) = std::env::var_os("COVARY_SAMPLES") {
            for theme in [Theme::Light, Theme::Dark] {
                let name = format!("{theme:?}-{width}-{}.svg", figure.id);
                let text = svg::document(figure, "", width, theme);
                std::fs::write(std::path::Path::new(&folder).join(name), text).unwrap();
            }
        }
        assert_on_the_page(figure, width);
        let boxes: Vec<_> = forms(figure, width).1.iter().filter_map(text_box).collect();
        for (k, one) in boxes.iter().enumerate() {
            assert!(boxes[..k].iter().all(|other| one.overlap(other).is_none()), "{}", figure.id);
        }
    }
}

#[test]
fn a_point_out_of_range_does_not_bend_its_line() {
    let (layout, paths) = paths(&line(Axis::default().range(0.0, 1.0), &[0.0, 4.0]));
    let leaves = layout.place(0.25, 1.0).unwrap();
    assert!(geometry::distance(paths[0][1], leaves) < 0.05);
}

#[test]
fn gaps_split_a_line() {
    for gap in [f64::NAN, f64::INFINITY, 0.0, -1.0] {
        let (_, paths) = paths(&line(Axis::default().log(), &[1.0, 2.0, gap, 3.0, 4.0]));
        assert_eq!(paths.iter().map(Vec::len).collect::<Vec<_>>(), [2, 2], "{gap}");
    }
}

#[test]
fn the_frame_lies_on_device_pixels() {
    for ratio in [1.0, 1.25, 2.0, 3.0] {
        let figure = line(Axis::default(), &[1.0, 2.0]);
        let scene = compose(&figure, &FigureLayout::new(&figure, 413.0, ratio), Theme::Light);
        for (x, y) in extremes(&scene.forms[0].0) {
            assert!([x * ratio, y * ratio].iter().all(|at| (at - at.round()).abs() < 1e-9));
        }
    }
}

#[test]
fn a_rate_sits_under_its_raster() {
    for width in [330.0, 900.0] {
        let [a, b] =
            [samples::raster(), samples::rate()].map(|f| FigureLayout::new(&f, width, 1.0).plot);
        assert_eq!((a.left, a.right), (b.left, b.right));
    }
}

#[test]
fn a_map_leaves_unknown_cells_blank() {
    let figure = samples::map(false);
    let layout = FigureLayout::new(&figure, 480.0, 1.0);
    assert_eq!(heat::tiles(&figure.series[0].mark, &layout).len(), 3211);
    let (x, y) = layout.place(90.0, 7.9).unwrap();
    assert_eq!(layout.nearest(&figure, x, y), None);
    let (x, y) = layout.place(1.0, 0.0).unwrap();
    assert_eq!(layout.nearest(&figure, x, y).unwrap().values[2], ("Rate".into(), "0 Hz".into()));
}

#[test]
fn a_colour_bar_is_pointed_where_cells_exceed_it() {
    let tips = |scale: Axis| {
        let heat = Mark::Heat { x: vec![0.0, 1.0], y: vec![0.0], z: vec![1.0, 3.0], scale };
        let figure = Figure::default().with(Series::new("", Colour::Ink, heat));
        forms(&figure, 480.0).1.iter().filter(|form| matches!(form, Form::Polygon(_))).count()
    };
    let axis = Axis::default;
    assert_eq!([axis(), axis().range(0.0, 2.0), axis().range(1.5, 2.0)].map(tips), [0, 1, 2]);
}

fn two_points(label: &str) -> Figure {
    let points: Curve = [(1.0, -7.45e-6, 1.3e-7), (2.0, 0.1, f64::NAN)].into_iter().collect();
    Figure::new("points", label, Axis::new("Lag", "ms"), Axis::new("c_{ee}", "Hz"))
        .caption(label)
        .with(points.points(label, Colour::Ink))
}

#[test]
fn hovering_reads_a_value_with_its_error_and_unit() {
    let figure = two_points("run");
    let layout = FigureLayout::new(&figure, 480.0, 1.0);
    let (x, y) = layout.place(1.0, -7.45e-6).unwrap();
    let reading = layout.nearest(&figure, x + 5.0, y - 5.0).unwrap();
    assert_eq!((reading.label.as_str(), reading.x, reading.y), ("run", x, y));
    assert_eq!(reading.values[1].1, "(−7.45 ± 0.13)×10^{−6} Hz");
    assert_eq!(layout.nearest(&figure, x + 150.0, y), None);
}

#[test]
fn csv_is_tidy_and_carries_its_link() {
    let expected = "# https://example.org/#a%2C=1\n\
        series,mark,Lag (ms),c_ee (Hz),standard error,source\n\
        run,points,1,-7.45e-6,1.3e-7,simulation\n\
        run,points,2,0.1,,simulation\n";
    assert_eq!(csv(&two_points("run"), "https://example.org/#a,=1"), expected);
}

#[test]
fn a_label_is_never_a_formula() {
    for label in ["=1+1", " +1", "-1", "@A1", "\t=1", "a\n=1", "a\",=1"] {
        let text = csv(&two_points(label), "");
        let mut reader =
            ::csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
        let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert_eq!(rows.len(), 2);
        assert!(rows[0][0].starts_with(['\'', 'a']), "{text}");
    }
}

#[test]
fn text_stays_text_in_svg() {
    let text = svg(&two_points("<b>&\u{1}"), "https://example.org/?a=\"&b");
    assert!(!text.contains("<b>") && !text.contains('\u{1}'));
    assert!(text.contains("<desc>&lt;b&gt;&amp;  Simulation: points, ± 1 standard error.</desc>"));
    assert!(text.contains("href=\"https://example.org/?a=&quot;&amp;b\""));
    assert!(text.contains(">https://example.org/?a=&quot;&amp;b</source>"));
    assert!(!svg(&two_points(""), "").contains("<metadata>"));
    assert!(!svg(&two_points(""), "javascript:1").contains("href"));
}

#[test]
fn dense_figures_make_small_files() {
    assert!(svg(&samples::raster(), "").len() < 250_000);
    assert!(svg(&samples::map(true), "").len() < 120_000);
}

#[test]
fn a_table_is_thinned_but_keeps_short_series_whole() {
    let table = table(&samples::raster().with(two_points("few").series));
    assert_eq!(table.total, 10_002);
    assert!((150..=200).contains(&table.rows.len()));
    assert_eq!(table.rows.iter().filter(|row| row[0] == "few").count(), 2);
}

#[test]
fn a_summary_names_the_axes_and_the_extremes() {
    assert_eq!(
        summary(&line(Axis::new("r_{e}", "Hz"), &[2.0, 7.12345, -1.0])),
        "A line. r_e (Hz) against t (ms). \
         theory, line: lowest −1 Hz at 2 ms, highest 7.12 Hz at 1 ms."
    );
}

fn any_number() -> impl Strategy<Value = f64> + Clone {
    let awkward = vec![
        0.0,
        1.0,
        1.0 + 1e-8,
        1e300,
        -1e300,
        f64::MAX,
        5e-324,
        1e-289,
        f64::NAN,
        f64::INFINITY,
    ];
    prop_oneof![-10.0..10.0, any::<f64>(), prop::sample::select(awkward)]
}

fn any_words() -> impl Strategy<Value = String> {
    prop_oneof!["[a _^{}τ(]{0,12}", "[m ]{0,90}"]
}

fn any_axis() -> impl Strategy<Value = Axis> {
    let end = || prop::option::weighted(0.3, any_number());
    let ticks =
        prop::option::weighted(0.2, prop::collection::vec((any_number(), any_words()), 0..6));
    (any_words(), any_words(), any::<bool>(), end(), end(), ticks)
        .prop_map(|(label, unit, log, min, max, ticks)| Axis { label, unit, log, min, max, ticks })
}

fn any_series() -> impl Strategy<Value = Series> {
    let numbers = || prop::collection::vec(any_number(), 0..7);
    let parts = (0..10, numbers(), numbers(), numbers(), any_number(), any_words(), any_axis());
    parts.prop_map(|(kind, x, y, error, at, text, scale)| {
        let mark = match kind {
            0 => Mark::Line { x, y, dash: Dash::Dotted },
            1 => Mark::Trace { x, y },
            2 => Mark::Points { x, y, error, marker: Marker::Diamond },
            3 => Mark::Band { x, y, error },
            4 => Mark::Bars { x, y, error, width: at },
            5 => Mark::Scatter { x, y },
            6 => Mark::Region { x, y },
            7 => Mark::Heat { x, y, z: error, scale },
            8 => Mark::Rule { at, vertical: scale.log },
            _ => Mark::Text { x: at, y: at, text: text.clone() },
        };
        Series::new(text, Colour::Ramp(at), mark)
    })
}

proptest! {
    #![proptest_config(crate::testing::seeded(1000))]

    #[test]
    fn any_figure_is_drawn_on_the_page(
        (x, y) in (any_axis(), any_axis()),
        series in prop::collection::vec(any_series(), 0..5),
        shape in prop::sample::select(vec![Shape::Panel, Shape::Square, Shape::Wide, Shape::Strip]),
        width in prop_oneof![280.0..1000.0, any_number()],
    ) {
        let figure = Figure::new("any", "Any", x, y).shape(shape).with(series);
        assert_on_the_page(&figure, width);
        FigureLayout::new(&figure, width, f64::NAN).nearest(&figure, 120.0, 80.0);
        prop_assert!(!svg(&figure, "").contains("NaN"));
        prop_assert_eq!(csv(&figure, "").lines().count(), table(&figure).total + 1);
        prop_assert!(summary(&figure).starts_with("Any."));
    }
}
