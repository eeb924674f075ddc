//! A figure says where each mark comes from, and what it does not show.

use super::super::figure::EarlierRun;
use super::*;

fn points(values: &[f64]) -> Series {
    let curve: Curve = values.iter().zip(1..).map(|(&y, k)| (f64::from(k), y, 0.01)).collect();
    curve.points("e", Colour::Ink)
}

fn plot(y: Axis, series: impl IntoIterator<Item = Series>) -> Figure {
    Figure::new("rate", "Rate", Axis::new("t", "ms"), y).with(series)
}

fn earlier(series: Series) -> Series {
    Series { earlier: true, ..series.faint() }
}

fn pinned(difference: &str) -> Figure {
    let theory = Curve::new(vec![1.0, 2.0], vec![3.0, 3.0]).line("e", Colour::Ink);
    let series = [points(&[1.0, 2.0]), theory, earlier(points(&[8.0, 9.0]))];
    let run = EarlierRun { name: "pinned run".into(), difference: difference.into() };
    Figure { earlier: Some(run), ..plot(Axis::new("r", "Hz"), series) }
}

fn layout(figure: &Figure) -> FigureLayout {
    FigureLayout::new(figure, 480.0, 1.0)
}

#[test]
fn the_readout_names_the_source_and_the_run() {
    let figure = pinned("d = 3 ms");
    let layout = layout(&figure);
    let read = |y| {
        let (x, y) = layout.place(1.0, y).unwrap();
        let reading = layout.nearest(&figure, x, y).unwrap();
        format!("{}|{}|{}", reading.label, reading.source, reading.difference)
    };
    assert_eq!(
        [1.0, 3.0, 8.0].map(read),
        ["e|simulation, this run|", "e|theory, this run|", "e|simulation, pinned run|d = 3 ms"]
    );
}

#[test]
fn every_export_names_the_sources_the_runs_and_what_is_hidden() {
    let figure = Figure { footnotes: vec!["Hidden: i.".into()], ..pinned("d = 3 ms") };
    let remarks = ["Drawn faintly: the pinned run, with d = 3 ms.", "Hidden: i."];
    let text = csv(&figure, "");
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[..2], remarks.map(|words| format!("# {words}")));
    assert_eq!(lines[2], "series,mark,t (ms),r (Hz),standard error,source,run");
    assert_eq!(lines[5], "e,line,1,3,,theory,this run");
    assert_eq!(lines[7], "e,points,1,8,0.01,simulation,pinned run");
    assert_eq!(table(&figure).remarks, remarks);
    let picture = svg(&figure, "");
    for words in ["Theory: lines. Simulation: points, ± 1 standard error.", remarks[0], remarks[1]]
    {
        assert!(picture.contains(&format!(">{words}</text>")), "{words}");
    }
}

#[test]
fn a_picture_has_room_for_many_differences() {
    let picture = svg(&pinned(&("weight 1 (now 2), ".repeat(60) + "last")), "");
    assert!(picture.contains("last.</text>"));
}

#[test]
fn a_key_names_the_series_where_two_sources_look_alike() {
    let predicted = Series { label: "poles".into(), ..points(&[1.0]).theory() };
    let figure = plot(Axis::default(), [points(&[2.0]), predicted]);
    let key = &key::footer(&figure, &layout(&figure))[0];
    assert!(
        key.contains("Theory: points (poles)") && key.contains("Simulation: points (e)"),
        "{key}"
    );
}

#[test]
fn a_remark_is_never_a_formula() {
    let text = csv(&pinned("a,=1+1; @b,\"-c\"\n=d"), "");
    let comment = text.lines().next().unwrap();
    assert!(text.lines().nth(1).unwrap().starts_with("series,"));
    for cell in comment.split([',', ';']) {
        assert!(!cell.trim_start().starts_with(['=', '+', '-', '@', '"']), "{comment}");
    }
}

#[test]
fn the_axes_and_the_legend_cover_both_runs() {
    let figure = pinned("");
    let frame = layout(&figure).frame(&figure);
    assert!(frame.y[0] <= 1.0 && frame.y[1] >= 9.0);
    assert!(frame.legend.iter().map(|entry| &entry.label).eq(["e", "pinned run"]));
}

#[test]
fn an_earlier_map_shares_its_colour_range_and_nothing_else() {
    let map = |z: f64| {
        let (x, y, scale) = (vec![0.0, 1.0], vec![0.0], Axis::default());
        Series::new("", Colour::Ink, Mark::Heat { x, y, z: vec![0.0, z], scale })
    };
    let figure = plot(Axis::default(), [map(1.0), earlier(map(10.0))]);
    assert_eq!(layout(&figure).colour.unwrap().scale.high, 10.0);
    assert_eq!(table(&figure).total, 2);
}

#[test]
fn a_point_beyond_the_axes_has_an_arrowhead_that_reads_its_value() {
    let figure = plot(Axis::default().range(0.0, 1.0), points(&[0.5, 7.0, -3.0, f64::INFINITY]));
    let layout = layout(&figure);
    let tips: Vec<f64> = layout.omissions.arrowheads.iter().map(|arrow| arrow.at.1).collect();
    assert_eq!(tips, [layout.plot.top, layout.plot.bottom, layout.plot.top]);
    let (x, y) = layout.place(2.0, 1.0).unwrap();
    assert_eq!(layout.nearest(&figure, x, y).unwrap().values[1].1, "7.000 ± 0.010");
    assert_eq!(layout.frame(&figure).omissions, ["Arrowheads point to values beyond the axes."]);
}

#[test]
fn a_line_gets_an_arrowhead_only_if_none_of_it_is_in_view() {
    let count = |values: &[f64]| {
        layout(&line(Axis::default().range(0.0, 1.0), values)).omissions.arrowheads.len()
    };
    assert_eq!([&[0.5, 4.0][..], &[-4.0, 4.0], &[3.0, 4.0, 5.0]].map(count), [0, 0, 1]);
}

#[test]
fn points_beyond_the_x_axis_have_one_arrowhead_unless_a_line_leads_to_them() {
    let curve = Curve::of(vec![0.5, 2.0, 3.0], |_| 1.0);
    let count = |series: &[Series]| {
        let figure = Figure::new("", "", Axis::default().range(0.0, 1.0), Axis::default());
        layout(&figure.with(series.to_vec())).omissions.arrowheads.len()
    };
    let joined = curve.joined("", Colour::Ink);
    assert_eq!([count(&joined[1..]), count(&joined)], [1, 0]);
}

#[test]
fn values_without_a_place_are_counted() {
    let mut figure = plot(Axis::default().log(), points(&[1.0, 0.0, -2.0, f64::NAN]));
    let said = layout(&figure).frame(&figure).omissions;
    assert_eq!(said[0], "2 values are zero or negative, which a log axis cannot show.");
    assert_eq!(said[2], "1 point has no value, and is not drawn.");
    assert!(svg(&figure, "").contains("2 values are zero or negative"));
    figure.unfinished = true;
    assert_eq!(layout(&figure).frame(&figure).omissions, said[..1]);
}

#[test]
fn a_blank_plot_says_why() {
    let mut figure = plot(Axis::default(), [points(&[]), Series::horizontal("", 0.0)]);
    assert!(svg(&figure, "").contains(">No values for these parameters</text>"));
    figure.placeholder = "Waiting for the simulation".into();
    assert!(summary(&figure).contains("Waiting for the simulation."));
    assert!(!svg(&figure.with(points(&[1.0])), "").contains("Waiting"));
}

#[test]
fn a_figure_takes_the_height_that_it_is_given() {
    for figure in samples::all() {
        let height = FigureLayout::sized(&figure, 640.0, Some(450.0), 2.0).height;
        assert!((436.0..=450.0).contains(&height), "{}: {height}", figure.id);
    }
}
