//! Who is a neuron within one table, and trials that would lie over one another.

use super::*;

fn by_columns(columns: &str) -> Options {
    Options { unit_column: Some(columns.into()), ..Options::default() }
}

#[test]
fn a_unit_may_take_two_columns() {
    for (header, row, first) in [
        ("Channel,Unit,Time (s)", "{1|1|2},{1|2|1},{s}", "1/1"),
        ("Time (s)\tSort Code\tChan", "{s}\t{1|2|1}\t{7|7|9}", "7/1"),
        ("electrode,unit,time_s,amplitude", "{e1|e1|e2},{a|b|a},{s},{a}", "e1/a"),
        ("time_ms population node_ids", "{ms} {L4|L4|L5} {0|1|0}", "L4/0"),
        ("tetrode,cluster,time_s", "{1|1|2}.0,{2|3|2},{s}", "1/2"),
        ("probe,cluster_id,time_s", "{imec0|imec0|imec1},{5|6|5},{s}", "imec0/5"),
        ("cell_type,neuron_index,time_ms", "{exc|exc|inh},{0|1|0},{ms}", "exc/0"),
        ("Well,Electrode,Time (s)", "{A1|A1|B2},{11|12|11},{s}", "A1/11"),
        ("pop,i,t_ms", "{E|E|I},{0|1|0},{ms}", "E/0"),
        ("probe,shank,unit,time_s", "{0|0|1},{0|1|1},1,{s}", "0/0/1"),
        ("channel,unit_in_channel,time_s", "{1|1|2},{1|2|1},{s}", "1/1"),
    ] {
        assert_eq!(names(&assert_text(&table(header, row), Options::default()))[0], first);
    }
    let bare = Options {
        time_column: Some("3".into()),
        time_unit: Some(TimeUnit::S),
        ..by_columns("1,2")
    };
    assert_text(&table("", "{1|1|2},{1|2|1},{s}"), bare);
}

#[test]
fn a_column_that_tells_no_units_apart_stays_out_of_their_names() {
    for (header, row) in [
        ("channel,unit,time_s", "{4|4|9},{u},{s}"),
        ("gid,cell_type,time_ms", "{u},{exc|exc|inh},{ms}"),
        ("celltype,id,time_ms", "{exc|exc|inh},{u},{ms}"),
        ("unit_quality,unit_depth,cluster,time_s", "{3|3|4},{100|100|240},{u},{s}"),
        ("spike_id,cluster_id,peak_channel,amplitude,time_s", "{k},{u},{k},{a},{s}"),
        ("id,neuron,time_s", "{k},{u},{s}"),
        ("cluster,template,time_s", "{u},{a},{s}"),
        ("unit,time_s,condition", "{u},{s},{a}"),
        ("unit,time_s,burst_id", "{u},{s},{a}"),
        ("index,time_s", "{u},{s}"),
        (",time_s", "{u},{s}"),
    ] {
        assert_eq!(names(&assert_text(&table(header, row), Options::default())), ["0", "1", "2"]);
    }
    let row = |(k, (unit, us)): (usize, (usize, i64))| {
        format!("{unit},{},{}", 10 * unit + k % 3, seconds(us))
    };
    let drifting =
        format!("cluster_id,channel,time_s\n{}", lines(spikes().into_iter().enumerate().map(row)));
    assert_says(&assert_text(&drifting, Options::default()), "one neuron that is seen on several");
}

#[test]
fn a_class_or_a_measurement_is_never_taken_for_the_unit() {
    for (header, row) in [
        ("cell_type,time_ms", "{exc|exc|inh},{ms}"),
        ("population,time_ms", "{0|0|1},{ms}"),
        ("foo,time_ms", "{E|E|I},{ms}"),
        ("foo,time_ms", "{a},{ms}"),
        ("cluster_group,time_ms", "{good|good|mua},{ms}"),
        ("id,time_ms", "{k},{ms}"),
        ("foo,time_ms", "{n},{ms}"),
        ("unit,type,time_ms", "{1|2|1},{a|a|b},{ms}"),
        ("gid,cell,time_ms", "{u},{exc|exc|inh},{ms}"),
        ("side,neuron,time_ms", "{L|L|R},{0|1|0},{ms}"),
        ("channel,foo,time_ms", "{1|1|2},{1|2|1},{ms}"),
    ] {
        assert_refused(
            of_text(&table(header, row), Options::default()),
            Some(Remedy::UnitColumn),
            "",
        );
    }
    assert_text(&table("unit,type,time_ms", "{1|2|1},{a|a|b},{ms}"), by_columns("type,unit"));
    for (header, row) in [
        ("time_s,amplitude", "{s},{a}"),
        ("Amp (uV),Time (s)", "{a},{s}"),
        (",time_s", "{k},{s}"),
        ("time,units", "{s},s"),
    ] {
        assert_eq!(
            names(&of_text(&table(header, row), unit(TimeUnit::S)).unwrap()),
            ["a"],
            "{header}"
        );
    }
    assert_refused(
        of_text(&table("unit,isi_ms", "{u},{ms}"), Options::default()),
        Some(Remedy::Columns),
        "",
    );
}

#[test]
fn a_slip_in_a_class_does_not_make_a_neuron() {
    let text = table("gid,cell_type,time_ms", "{u},{exc|exc|inh},{ms}");
    for (slip, rows) in [("ecx", 1), ("Exc", 20), ("", 20)] {
        let slipped = text.replacen("exc", slip, rows);
        assert_refused(
            of_text(&slipped, Options::default()),
            Some(Remedy::UnitColumn),
            "cell_type",
        );
        assert_text(&slipped, by_columns("gid"));
    }
}

#[test]
fn a_user_who_fuses_units_is_told() {
    let fused = of_text(&table("Channel,Unit,Time (s)", "{1|1|2},{1|2|1},{s}"), by_columns("unit"))
        .unwrap();
    assert_eq!(names(&fused), ["1", "2"]);
    assert_says(&fused, "several values of \"Channel\"");
}

#[test]
fn trials_that_start_again_are_refused_until_their_column_is_named() {
    let of_trials = |heading: &str, length: i64, sort: bool| {
        let mut rows: Vec<_> =
            spikes().into_iter().map(|(unit, us)| (us % length, us / length, unit)).collect();
        if sort {
            rows.sort();
        }
        let row = |(us, trial, unit)| format!("{trial},{unit},{}", seconds(us));
        of_text(
            &format!("{heading},unit,time_s\n{}", lines(rows.into_iter().map(row))),
            Options::default(),
        )
    };
    for heading in
        ["trial", "Trial #", "trialID", "Sweep", "segment_index", "run", "stimulus_repeat", "epoch"]
    {
        assert_refused(
            of_trials(heading, 500_000, true),
            Some(Remedy::TrialColumn),
            "trials or segments",
        );
        assert_refused(
            of_trials(heading, 6_000_000, true),
            Some(Remedy::TrialColumn),
            "trials or segments",
        );
    }
    assert_refused(of_trials("foo", 4_000_000, false), Some(Remedy::UnitColumn), "trials");
    let run = table("sender\ttime_ms", "{u}\t{ms}");
    assert_refused(of_text(&run.repeat(2), Options::default()), None, "same times again");
    let titled = format!("{run}Trial 2\n{run}");
    assert_refused(of_text(&titled, Options::default()), None, "same times again");
}

#[test]
fn trials_on_one_clock_and_rows_in_any_order_are_read() {
    let with = |heading: &str, cell: fn(i64) -> String| {
        let row = |(unit, us)| format!("{},{unit},{}", cell(us), seconds(us));
        assert_text(
            &format!("{heading},unit,time_s\n{}", lines(spikes().into_iter().map(row))),
            Options::default(),
        )
    };
    assert_says(&with("trial", |us| (us / 1_000_000).to_string()), "follow one another");
    with("trial", |us| if us / 500_000 % 2 == 0 { "0".into() } else { (us / 500_000).to_string() });
    with("repeat", |us| (us / 1_000_000 % 3).to_string());
    with("orientation", |us| (us / 1_000_000 % 3 * 45).to_string());
    with("trial_type", |us| (us / 1_000_000 % 2).to_string());
    with("epoch", |us| ["sleep", "run"][us as usize / 3_000_000 % 2].into());

    let text = table("", "{u},{s}");
    let rows: Vec<&str> = text.lines().collect();
    let count = rows.len();
    let orders: [&dyn Fn(usize) -> usize; 3] =
        [&|k| count - 1 - k, &|k| (k + 50) % count, &|k| k * 53 % count];
    for order in orders {
        assert_text(&lines((0..count).map(|k| rows[order(k)].into())), unit(TimeUnit::S));
    }
}

#[test]
fn a_column_of_labels_leaves_noise_out() {
    let text = table("cluster_id,KSLabel,time_s", "{u},{good|mua|good},{s}") + "9,noise,0.5\n";
    assert_says(
        &assert_text(&text, Options::default()),
        "Left out as noise: 1 unit (9) with 1 spike.",
    );
    let good = Options { labels: Some("good".into()), ..Options::default() };
    assert_eq!(names(&of_text(&text, good).unwrap()), ["0", "2"]);
}
