//! Index columns, headers and footers, and a row, a column or a file for each unit.

use super::*;

fn cells(spell: fn(i64) -> String) -> Vec<Vec<String>> {
    trains().into_iter().map(|train| train.into_iter().map(spell).collect()).collect()
}

/// A row for each unit, after its `start`, and filled up to 45 cells if there is a `filler`.
fn rows(
    starts: [&str; 3],
    delimiter: &str,
    filler: Option<&str>,
    spell: fn(i64) -> String,
) -> String {
    let row = |(mut cells, start): (Vec<String>, &str)| {
        filler.inspect(|&filler| cells.resize(45, filler.into()));
        start.to_owned() + &cells.join(delimiter)
    };
    lines(cells(spell).into_iter().zip(starts).map(row))
}

#[test]
fn the_row_numbers_of_pandas_and_r_are_no_units() {
    for (header, row) in [
        (",i,t", "{k},{u},{s}"),
        (",senders,times", "{k},{u},{s}"),
        ("Unnamed: 0,index,neuron,t", "{k},{k},{u},{s}"),
        (",0,1", "{k},{u},{s}"),
        ("", "{k},{u},{s}"),
        ("\"\",\"V1\",\"V2\"", "\"{k}\",{u},{s}"),
        ("\"X\",\"cell\",\"t\"", "{k},{u},{s}"),
        ("\"unit\" \"time\"", "\"{k}\" {u} {s}"),
        ("\"V1\"\t\"V2\"", "\"{k}\"\t{u}\t{s}"),
        ("Var1,Var2", "{s},{u}"),
        ("t,i,", "{s},{u},{k}"),
        ("# i t", "{u} {s}"),
    ] {
        assert_text(&table(header, row), unit(TimeUnit::S));
    }
    assert_text(&table("", "{n},{u}"), rate(20_000.0));
}

#[test]
fn a_header_of_numbers_is_no_spike() {
    for (header, row) in [
        ("0,1", "{3|4|5}.0,{s}"),
        ("0,1", "{u},{s}"),
        ("0.0,1.0", "{u},{s}"),
        ("sep=,\n0,1", "{u},{s}"),
        ("0\t1", "{s}\t{u}"),
        ("119 3", "{u} {s}"),
    ] {
        assert_says(&assert_text(&table(header, row), unit(TimeUnit::S)), "taken as a header");
    }
    assert_text(&table("0,1", "{3|4|5},{n}"), rate(20_000.0));
    let second = Options { time_column: Some("1".into()), ..unit(TimeUnit::S) };
    assert_text(&table("0,1", "{s},{u}"), second);
    let early = of_text(&table("0,1", "{u},{n}"), rate(20_000.0)).unwrap();
    assert_eq!(listed(&early)[0], ("0".into(), 50));
    assert_says(&early, "line 1 is taken as a spike");
}

#[test]
fn a_footer_is_no_spike() {
    let axion = table(
        "Investigator,Name,Time (s),Electrode,Amplitude(mV)",
        ",,{s},{A1_11|A1_12|B2_11},0.0{k}",
    );
    let numbered = table("unit,time_s", "{u},{s}");
    let named = table("cell,time_s", "{alpha|beta|gamma},{s}");
    for (body, footer) in [
        (
            &axion,
            "\nWell Information\nWell,A1,A2,B2\nActive,TRUE,TRUE,TRUE\nConcentration,10,10,10\n",
        ),
        (&axion, ",,,,\nWell Information,,,,\nConcentration,1,2,3,4\n"),
        (&numbered, "\nTotal,119\nMean,39.7\nDuration,12\n"),
        (&numbered, "119,3\n"),
        (&numbered, "-1,-1\n"),
        (&named, "\nRecorded,12.5\nSample rate,20000\n\n"),
    ] {
        assert_says(
            &assert_text(&format!("{body}{footer}"), Options::default()),
            "the footer from line",
        );
    }
    let coded = table("cell,time_s", "tt{u},{s}");
    for (body, footer) in [
        (&named, "Duration,12\n"),
        (&coded, "Gain,2\n"),
        (&numbered, "Spikes,119\nUnits,3\nLength,12\n"),
    ] {
        let text = format!("{body}{footer}");
        assert_refused(of_text(&text, Options::default()), Some(Remedy::SkipBadRows), "line 121");
        assert_text(&text, Options { skip_bad_rows: true, ..Options::default() });
    }
    let blocks = "cell,time_s\nalpha,0.1\nalpha,0.2\nalpha,0.3\n\nbeta,0.1\nbeta,0.4\n";
    assert_eq!(names(&of_text(blocks, Options::default()).unwrap()), ["alpha", "beta"]);
}

#[test]
fn skipping_rows_is_not_advised_where_it_would_mislead() {
    let first = table("unit,time_s", "{u},{s}");
    for rest in ["unit,time_ms\n1,20000.5\n", "\nunit,spikes\n0,40\n"] {
        let skip = Options { skip_bad_rows: true, ..Options::default() };
        assert_refused(of_text(&format!("{first}{rest}"), skip), None, "heads another table");
    }
    let merged_cells = table("unit,time_s", "{0||},{s}");
    assert_refused(of_text(&merged_cells, Options::default()), None, "79 of 119 cannot be read");
}

#[test]
fn a_column_for_each_unit_is_read() {
    for (header, delimiter, missing, first) in [
        ("sig001a\tsig002a\tsig003a\n", "\t", "", "sig001a"),
        ("SPK01a\tSPK01b\tSPK02a\t\n", "\t", " ", "SPK01a"),
        ("Unit 1 (s),Unit 2 (s),Unit 3 (s)\n", ",", "", "Unit 1"),
        ("neuron_1_times;neuron_2_times;neuron_3_times\n", ";", "", "neuron_1_times"),
        ("\"a\" \"b\" \"c\"\n", " ", "NA", "a"),
        ("unit,unit,unit\n", ",", "", "1"),
        ("0,1,2\n", ",", "", "0"),
        ("12,17,40\n", ",", "", "12"),
        ("", ",", "NaN", "1"),
        ("", ";", "#N/A", "1"),
        ("", ",", "0", "1"),
        ("", "\t", "-1", "1"),
    ] {
        let text = header.to_owned() + &side_by_side(&cells(seconds), delimiter, missing);
        assert_eq!(names(&assert_text(&text, unit(TimeUnit::S)))[0], first);
    }
    let samples = side_by_side(&cells(|us| (us / 50).to_string()), ",", "");
    assert_text(&format!("a,b,c\n{samples}"), rate(20_000.0));
    let mut columns = cells(seconds);
    columns.insert(0, (0..45).map(|k| k.to_string()).collect());
    assert_text(&format!(",a,b,c\n{}", side_by_side(&columns, ",", "")), unit(TimeUnit::S));
    columns[0] = vec!["0.5".into(), "4.5".into()];
    let events = assert_text(
        &format!("Event001,a,b,c\n{}", side_by_side(&columns, ",", "")),
        unit(TimeUnit::S),
    );
    assert_says(&events, "not units: \"Event001\"");
    columns[0] = vec!["fine".into()];
    columns[1].insert(3, "NaN".into());
    let noted = assert_text(
        &format!("notes,a,b,c\n{}", side_by_side(&columns, ",", "")),
        unit(TimeUnit::S),
    );
    assert_says(&noted, "not units: \"notes\"");
    assert_says(&noted, "within a train: 1 cell");
}

#[test]
fn a_row_for_each_unit_is_read() {
    let numbers: String = (0..45).map(|k| format!(",{k}")).collect();
    for (header, starts, delimiter, filler, first) in [
        ("", [""; 3], " ", None, "1"),
        ("# spike trains\n", [""; 3], "\t", None, "1"),
        ("\n", [""; 3], ", ", None, "2"),
        ("", [""; 3], ",", Some("NaN"), "1"),
        ("", [""; 3], ",", Some("0"), "1"),
        ("", ["ch1a,", "ch1b,", "ch2a,"], ",", Some(""), "ch1a"),
        ("", ["4 ", "17 ", "230 "], " ", None, "4"),
        ("unit,times\n", ["7,", "8,", "9,"], ",", None, "7"),
        (&format!("{numbers}\n"), ["0,", "1,", "2,"], ",", Some(""), "0"),
    ] {
        let text = header.to_owned() + &rows(starts, delimiter, filler, seconds);
        assert_eq!(names(&assert_text(&text, unit(TimeUnit::S)))[0], first);
    }
    for starts in [[""; 3], ["1 ", "2 ", "3 "], ["5 ", "9 ", "14 "]] {
        assert_text(&rows(starts, " ", None, |us| (us / 50).to_string()), rate(20_000.0));
    }
    let sparse =
        of_text(&format!("0.5\n\n{}", rows([""; 3], " ", None, seconds)), unit(TimeUnit::S))
            .unwrap();
    assert_eq!(names(&sparse), ["1", "3", "4", "5"]);
    assert_says(&sparse, "as silent: 1 unit");
    let long = (1..100_000).map(|k| seconds(k * 700)).collect::<Vec<_>>().join(" ");
    let long = of_text(&format!("{long}\n0.1 0.2 0.3\n"), unit(TimeUnit::S)).unwrap();
    assert_eq!(trains_of(&long).iter().map(Vec::len).collect::<Vec<_>>(), [99_999, 3]);
}

#[test]
fn a_row_of_units_above_a_row_of_times_is_read() {
    let text = lines([table("", "{u}"), table("", "{s}")].map(|column| column.replace('\n', " ")));
    assert_text(&text, unit(TimeUnit::S));
}

#[test]
fn a_file_for_each_unit_is_read() {
    for (header, row) in [
        ("", "{s}"),
        ("Spike times (s)\n", "{s}"),
        ("# cell 4, sorted by hand\n", "{s}"),
        ("0\n", "{s}"),
        ("\"x\"\n", "{s}"),
        (",time\n", "{k},{s}"),
        (",0\n", "{k},{s}"),
        ("\"\",\"x\"\n", "\"{k}\",{s}"),
        ("\"x\"\n", "\"{k}\" {s}"),
        ("", "{k},{s}"),
        ("time,amplitude\n", "{s},-8{k}"),
        ("Zeit (s)\n", "{comma}"),
        ("", "{comma}"),
    ] {
        let line = |(k, time): (usize, String)| {
            row.replace("{k}", &k.to_string())
                .replace("{s}", &time)
                .replace("{comma}", &time.replace('.', ","))
        };
        let text = |times: Vec<String>| {
            header.to_owned() + &lines(times.into_iter().enumerate().map(line))
        };
        let files: Vec<_> = ["/d/c1.txt", "/d/c2.csv", "/d/c10.txt"]
            .into_iter()
            .zip(cells(seconds).into_iter().map(text))
            .collect();
        assert_eq!(
            names(&assert_trains(read(&files, unit(TimeUnit::S)), &files[0].1)),
            ["c1", "c2", "c10"]
        );
    }
}

#[test]
fn a_silent_unit_s_file_is_accounted_for() {
    let files = [("a.csv", ",time_s\n0,0.5\n1,0.7\n"), ("b.csv", ",time_s\n"), ("c.csv", "")];
    let reading = read(&files, Options::default()).unwrap();
    assert_eq!(listed(&reading), [("a".into(), 500_000), ("a".into(), 700_000)]);
    assert_says(&reading, "b.csv and c.csv: no spikes");
}

#[test]
fn what_only_looks_like_trains_is_not_read_as_them() {
    let in_seconds = |text: &str| of_text(text, unit(TimeUnit::S));
    let columns = side_by_side(&cells(seconds), ",", "");
    assert_refused(in_seconds(&format!("Trial 1,Trial 2,Trial 3\n{columns}")), None, "3 trials");
    assert_refused(
        in_seconds(&rows(["sweep1,", "sweep2,", "sweep3,"], ",", None, seconds)),
        None,
        "3 trials",
    );
    assert_refused(
        in_seconds(&format!("# a trial on each line\n{}", rows([""; 3], " ", None, seconds))),
        None,
        "trials",
    );
    assert_refused(in_seconds(&table("start,stop", "{s},{s}9")), None, "events or intervals");
    assert_refused(
        in_seconds(&format!("a b c\n{}", columns.replace(',', " "))),
        None,
        "which cells are empty",
    );
    let binned = lines((0..50).map(|k| format!("{},{},0", seconds(1000 * k), k % 7 / 6)));
    assert_refused(in_seconds(&format!("time,a,b\n{binned}")), None, "counts in bins");
    let signal = lines((0..50).map(|k| format!("{},-70.{k}", seconds(1000 * k))));
    assert_refused(in_seconds(&format!("time,voltage\n{signal}")), None, "sampled signal");

    let by_column = Options { unit_per: Some(UnitPer::Column), ..Options::default() };
    assert_refused(of_text(&table("unit,time_s", "{u},{s}"), by_column), None, "a column of units");

    let square = "0.1 0.2 0.3\n0.4 0.5 0.6\n0.7 0.8 0.9\n";
    let mixed = "0.3 0.2 0.1\n0.2 0.1 0.3\n";
    assert_refused(in_seconds(mixed), Some(Remedy::UnitPer), "whose times");
    assert_refused(in_seconds(square), Some(Remedy::UnitPer), "");
    let per = |per| {
        trains_of(&of_text(square, Options { unit_per: Some(per), ..unit(TimeUnit::Ms) }).unwrap())
    };
    assert_eq!(
        (&per(UnitPer::Row)[0], &per(UnitPer::Column)[0]),
        (&vec![100, 200, 300], &vec![100, 400, 700])
    );
}
