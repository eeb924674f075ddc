//! Tables of trials and epochs, times that start again in each trial, and the units' own columns.

use super::*;

const MS: i64 = 1_000_000;

fn with_events(
    files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
    events: &str,
    options: Options,
) -> Result<Reading, Refusal> {
    let mut reader = Reader::new(options, Host::Native)?;
    reader.add_events("events.csv", events.as_bytes())?;
    read_with(reader, files)
}

fn events(text: &str) -> Table {
    let spikes = [("a.csv", table("unit,time_ms", "{u},{ms}"))];
    with_events(&spikes, text, Options::default()).unwrap().tables.remove(0)
}

pub fn texts(column: &Column) -> Vec<String> {
    (0..column.len()).map(|row| column.text(row).unwrap_or_default()).collect()
}

#[test]
fn a_table_of_trials_reads_the_same_however_it_is_saved() {
    for text in [
        "trial,onset_s,side\n1,0.7,left\n2,NaN,none\n3,1234.5,left\n",
        "\u{feff}Rat 4\r\n\r\nTrial;Onset (s);Side\r\n1;0,7;left\r\n2;;none\r\n3;1.234,5;\"left\"\r\n;;\r\n",
        "side\tonset\ttrial\n-\ts\t-\nleft\t7e-1\t1\nnone\tn/a\t2\n# later\nleft\t1234.50\t3",
    ] {
        let table = events(text);
        let onsets = &table.times("onset_s").unwrap().ticks;
        assert_eq!(onsets, &[Some(700 * MS), None, Some(1_234_500 * MS)], "{text}");
        assert_eq!(texts(table.column("side").unwrap()), ["left", "none", "left"], "{text}");
    }
    let table = events("onset_s,contrast\n1.5,0.3\n2.5,0.30\n3.5,3e-1\n4.5,\n");
    assert_eq!(texts(table.column("2").unwrap()), ["0.3", "0.3", "0.3", ""]);
}

#[test]
fn a_column_that_holds_no_times_says_why() {
    let table = events("onset,cue_s,side\n1.5,1.5,left\n2.5,late,right\n");
    for (name, why) in [
        ("offset", "it has onset, cue_s and side"),
        ("onset", "--time-unit"),
        ("cue_s", "\"late\" on line 3"),
        ("side", "holds no numbers"),
    ] {
        let found = table.times(name).unwrap_err();
        assert!(found.contains(why), "{found}");
    }
}

#[test]
fn epochs_are_found_by_their_headings() {
    for text in [
        "start_s,stop_s\n2,3.5\n10,12\n",
        "name,End (ms),Begin (s),stim_start_s\nrest,3500,2,2.5\nrun,12000,10,11\n",
        "start_ms,stop_ms\n\"2,000\",\"3,500.0\"\n\"10,000\",\"12,000\"\n",
        "start_ms;stop_ms\n2.000;3.500,0\n10.000;12.000\n",
        "start_s\tstop_s\n2.000\t3.500\n10.000\t12.000\n",
        "note,start_s,stop_s\r\n\"woke\n\nat 3, \"\"or so\"\"\",2,3.5\r\n5\" away,10,12\r\n",
        "onset_s\tduration_ms\n2\t1500\n10\t2000\n",
    ] {
        let (found, _) = events(text).intervals().unwrap();
        assert_eq!(found, [2000 * MS..3500 * MS, 10_000 * MS..12_000 * MS], "{text}");
    }
    for (text, why) in [
        ("start_s,stop_s\n2,3\n5,4\n", "row 2 of events.csv stops before"),
        ("start_s,stop_s\n2,3\n5,\n", "row 2 of events.csv lacks"),
        ("start_ms;stop_ms\n2.000;3.500\n", "--decimal"),
        ("a_s,b_s\n2,3\n", "does not say where"),
    ] {
        let found = events(text).intervals().unwrap_err();
        assert!(found.contains(why), "{found}");
    }
}

#[test]
fn a_time_unit_for_the_trials_leaves_the_spikes_alone_and_samples_are_the_spikes_own() {
    let text = "onset,cue_sample\n1.5,20000\n2.5,50000\n";
    let reading = assert_trains(with_events(&phy("", 0), text, unit(TimeUnit::S)), text);
    let ticks = |name| reading.tables[0].times(name).unwrap().ticks.clone();
    assert_eq!(ticks("onset"), [Some(1500 * MS), Some(2500 * MS)]);
    assert_eq!(ticks("cue_sample"), [Some(1000 * MS), Some(2500 * MS)]);
    let whole = with_events(&phy("", 0), "start,stop\n2,5\n7,9\n", rate(20_000.0)).unwrap();
    assert!(whole.tables[0].intervals().unwrap_err().contains("what unit"));
}

fn by_trial(text: &str, column: &str) -> Result<Reading, Refusal> {
    of_text(text, Options { trial_column: Some(column.into()), ..Options::default() })
}

#[test]
fn each_spike_keeps_its_trial_and_each_trial_its_condition() {
    let text = "rep,side,unit,time_ms,amplitude\n10,left,1,5,61\n10,left,2,-20.5,72\n\
                9,right,1,5,63\n9,right,1,30,58\n12,left,,,\n";
    let reading = by_trial(text, "rep").unwrap();
    let ByTrial { of_spike, table } = reading.by_trial.as_ref().unwrap();
    let times: Vec<i64> = listed(&reading).iter().map(|(_, us)| *us).collect();
    assert_eq!(
        (&times[..], &of_spike[..]),
        (&[-20_500, 5000, 5000, 30_000][..], &[1, 0, 1, 0][..])
    );
    assert_eq!(texts(&table.columns[0]), ["9", "10", "12"]);
    assert_eq!(texts(table.column("side").unwrap()), ["right", "left", "left"]);
    assert!(table.column("amplitude").unwrap_err().contains("several values in trial 10"));
    assert_says(&reading, "No row has the trial 11");
    assert!(!reading.assumed.concat().contains("repeat"));
}

#[test]
fn trials_that_are_numbered_within_conditions_take_both_columns() {
    let rows = |name: &str| {
        let row = |(unit, us): (usize, i64)| {
            let whole = us / 2_500_000;
            format!("{},{},{unit},{}", whole % 2, 10 * (whole / 2), seconds(us % 2_500_000))
        };
        format!("trial,{name},unit,time_s\n{}", lines(spikes().into_iter().map(row)))
    };
    assert_refused(by_trial(&rows("block"), "trial"), Some(Remedy::TrialColumn), "both columns");
    assert_refused(by_trial(&rows("angle"), "trial"), Some(Remedy::TrialColumn), "same times");
    let reading = by_trial(&rows("angle"), "angle,trial").unwrap();
    let table = reading.by_trial.unwrap().table;
    assert_eq!(texts(table.column("angle").unwrap())[..3], ["0", "0", "10"]);
    assert_refused(by_trial(&rows("angle"), "run"), Some(Remedy::TrialColumn), "no column");
    let options = Options { trial_column: Some("trial".into()), ..Options::default() };
    assert_refused(read(&phy("", 0), options), None, "no column of trials");
}

#[test]
fn units_keep_their_labels_and_areas() {
    let text = table("unit,time_s,area,quality", "{u},{s},{V1|V1|LM},{good|mua|good}");
    let units = assert_text(&text, Options::default()).units;
    assert_eq!(texts(units.column("label").unwrap()), ["good", "mua", "good"]);
    assert_eq!(texts(units.column("area").unwrap()), ["V1", "V1", "LM"]);
}

#[test]
fn tables_among_the_spikes_are_told_by_their_headings() {
    let spikes = table("unit,time_ms", "{u},{ms}");
    let files = [
        ("a.csv", "trial,onset_s,angle\n1,0.5,45\n2,1.5,0\n"),
        ("b.csv", "start_s,stop_s\n0,4\n"),
        ("day1_events.tsv", "time_s\tside\n0.5\tleft\n1.5\tright\n"),
        ("trials.csv", &spikes),
    ];
    let reading = assert_trains(read(&files, Options::default()), "tables among spikes");
    let names: Vec<&str> = reading.tables.iter().map(|table| &*table.name).collect();
    assert_eq!(names, ["a.csv", "b.csv", "day1_events.tsv"]);
}
