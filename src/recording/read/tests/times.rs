//! Units of time, and options that contradict a file.

use super::*;

#[test]
fn a_plural_names_no_unit() {
    for header in ["senders,times", "unit,spike_times", "Unit,Timestamps", "cluster,SpikeTimes"] {
        let text = table(header, "{u},{ms}");
        assert_refused(of_text(&text, Options::default()), Some(Remedy::TimeUnit), "what unit");
        assert_text(&text, unit(TimeUnit::Ms));
        assert_text(&table(header, "{u},{n}"), rate(20_000.0));
    }
}

#[test]
fn a_heading_s_factor_and_rate_are_applied() {
    for (header, row) in [
        ("Unit,Time (0.05 ms)", "{u},{n}"),
        ("Unit,time_50us", "{u},{n}"),
        ("Unit;Zeit [0,05 ms]", "{u};{n}"),
        ("Unit Time (0.05 ms)", "{u} {n}"),
        ("# unit time (x 50 us)", "{u} {n}"),
        ("Unit,Time\n,(0.05 ms)", "{u},{n}"),
        ("Unit,Time\n-,0.05 ms", "{u},{n}"),
        ("Unit,Time (0.05 ms)\n-,ms", "{u},{n}"),
        ("Unit,t (1/20000 s)", "{u},{n}"),
        ("Unit,t (1e-3 s)", "{u},{ms}"),
        ("Cluster,Spike times (samples at 20 kHz)", "{u},{n}"),
    ] {
        assert_text(&table(header, row), Options::default());
    }
    let unclear = table("Unit,Time (ms x 20)", "{u},{n}");
    assert_refused(of_text(&unclear, Options::default()), Some(Remedy::SampleRate), "factor");
    assert_text(&unclear, rate(20_000.0));
    assert_says(
        &assert_text(&table("Unit,Time (0.05 ms)", "{u},{n}"), unit(TimeUnit::Ms)),
        "factor",
    );
}

#[test]
fn an_option_that_contradicts_a_file_is_spoken_of() {
    let mislabelled = assert_text(&table("unit,time_s", "{u},{ms}"), unit(TimeUnit::Ms));
    assert_says(&mislabelled, "as you said, though the header says seconds");
    assert_says(
        &assert_text(&table("unit,time_s", "{u},{s}"), rate(30_000.0)),
        "sample rate that you gave is not used",
    );
    let steps = Options { resolution_ms: Some(0.1), ..Options::default() };
    assert_says(
        &assert_text(&table("unit,time_ms", "{u},{ms}"), steps),
        "resolution that you gave is not used",
    );
    assert_refused(
        of_text(&table("unit,time_s", "{u},{n}"), rate(20_000.0)),
        Some(Remedy::TimeUnit),
        "sample rate",
    );
    assert_refused(
        of_text(&table("unit,time", "{u},{ms} ms"), unit(TimeUnit::S)),
        None,
        "contradict",
    );

    let faster = read(&phy("", 0), rate(40_000.0)).unwrap();
    assert_eq!(trains_of(&faster)[0][0], trains()[0][0] / 2);
    assert_says(&faster, "as you said, though params.py says 20000 Hz");
    let columns = Options { unit_column: Some("2".into()), ..Options::default() };
    assert_says(&read(&phy("", 0), columns).unwrap(), "no file is a table");
}

#[test]
fn an_option_that_one_file_needs_does_not_overrule_another() {
    let twice = [trains(), trains()].concat();
    for (header, row, options) in
        [("unit,time", "1{u}0,{s}", unit(TimeUnit::S)), ("unit,sample", "1{u}0,{us}", rate(1e6))]
    {
        let other = ("other.csv".into(), table(header, row).into_bytes());
        let reading = read(&[phy("/p/", 0), vec![other]].concat(), options).unwrap();
        assert_eq!(trains_of(&reading), twice);
        assert_says(&reading, "is for the other files");
    }
    let files =
        [("a.csv", table("unit,time_s", "{u},{s}")), ("b.csv", table("unit,time", "1{u},{ms}"))];
    assert_eq!(trains_of(&read(&files, unit(TimeUnit::Ms)).unwrap()), twice);
}

#[test]
fn single_precision_keeps_a_spike_on_its_edge() {
    let units = integers(spikes().iter().map(|&(unit, _)| unit as i64));
    let rounded: fn(i64) -> f32 = |us| (us as f64 / 1e6) as f32;
    let computed: fn(i64) -> f32 = |us| (us / 100) as f32 * 1e-4;
    for single in [rounded, computed] {
        let times: Vec<f32> = spikes().iter().map(|&(_, us)| single(us)).collect();
        let narrow = npy(
            "'<f4'",
            &format!("({},)", times.len()),
            times.iter().flat_map(|t| t.to_le_bytes()),
        );
        for array in [narrow, doubles(times.iter().map(|&time| time.into()))] {
            assert_trains(
                read(&[("times.npy", &array), ("ids.npy", &units)], unit(TimeUnit::S)),
                "float32",
            );
        }
        let row = |&(unit, us): &(usize, i64)| format!("{unit} {:.18e}", f64::from(single(us)));
        assert_text(&lines(spikes().iter().map(row)), unit(TimeUnit::S));
        let row = |&(unit, us): &(usize, i64)| format!("{unit} {:.9}", single(us));
        assert_text(&lines(spikes().iter().map(row)), unit(TimeUnit::S));
    }
    let late = npy("'<f4'", "(2,)", [3000.1f32, 3000.5].iter().flat_map(|t| t.to_le_bytes()));
    assert_says(&read(&[("cell.npy", late)], unit(TimeUnit::S)).unwrap(), "only to 0.24 ms");
}

#[test]
fn exact_binary_times_are_not_taken_for_rounded_ones() {
    let samples = (1..=50).map(|k| k * 1311);
    let reading = read(
        &[("cell.npy", doubles(samples.clone().map(|k| f64::from(k) / 32768.0)))],
        unit(TimeUnit::S),
    );
    let ticks = reading.unwrap().recording.spikes.into_iter().map(|spike| spike.tick);
    assert!(ticks.eq(samples.map(|k| (f64::from(k) * 1e9 / 32768.0).round() as i64)));
}
