use proptest::prelude::*;

use super::*;
use crate::recording::Name;
use crate::testing::seeded;

fn read(files: &[(&str, &[u8])], options: Options) -> Result<Reading, Refusal> {
    let mut reader = Reader::new(options, Host::Native)?;
    files.iter().try_for_each(|(name, bytes)| reader.add(name, bytes))?;
    reader.finish()
}

/// Each spike's unit and time in µs.
fn listed(reading: &Reading) -> Vec<(String, i64)> {
    let Recording { names, spikes } = &reading.recording;
    spikes.iter().map(|s| (names[s.unit as usize].to_string(), s.tick / 1000)).collect()
}

fn of_text(text: &str, options: Options) -> Result<Reading, Refusal> {
    read(&[("a.txt", text.as_bytes())], options)
}

fn refusal(text: &str) -> Refusal {
    of_text(text, Options::default()).err().unwrap_or_else(|| panic!("{text:?} was read"))
}

fn npy(descr: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}\n");
    let start = [npy::MAGIC, &[1, 0, header.len() as u8, 0], header.as_bytes()].concat();
    start.into_iter().chain(data).collect()
}

#[test]
fn tables_as_people_save_them_read_the_same() {
    for text in [
        "unit,time_ms\n7,30.6\n2,1500\n",
        "\"Time (s)\",\"Unit\"\r\n\"0,0306\",\"7\"\r\n\"1,5\",\"2\"",
        "sep=;\nSession;12\n\nZEIT [MS];NEURON;;\n;;\n1.500,0;2,0\n30,6;7\n",
        "# unit time_s\n7.000000e+00 3.060000e-02\n2.000000e+00 1.500000e+00\n",
        ",cluster_id,cell_type,spikeTimeUs\r0,7,\"fast, narrow\",30600\r1,2,,1500000\r",
        "  cell   t (ms)\n     7     30.6\n     2   1500.0\n",
        "id\ttime\n\tms\n7\t30.6\n\n2\t1 500\n",
        "Time (s);Unit\n;-\n0,0306;7\n1,5;2\n",
        "sender\ttime_ms\tRemarks\n7\t30.600\tfine\n2\t1500.000\n",
        "30.6 ms|7\n1500 ms|2\n",
        "7\t30.600\t\n2\t1500.000\t\n",
        "# NEST\nsender\ttime_ms\n7\t30.600\n# NEST\nsender\ttime_ms\n2\t1500.000\n",
    ] {
        let reading =
            of_text(text, Options::default()).unwrap_or_else(|r| panic!("{text:?}: {r:?}"));
        assert_eq!(listed(&reading), [("7".into(), 30_600), ("2".into(), 1_500_000)], "{text:?}");
    }
}

#[test]
fn what_a_file_leaves_open_is_asked_for() {
    for (text, remedy) in [
        ("unit,time\n1,0.5\n", Remedy::TimeUnit),
        ("1\t0.031\n2\t0.044\n", Remedy::TimeUnit),
        ("unit,sample\n1,500\n", Remedy::SampleRate),
        ("sender\ttime_step\ttime_offset\n1\t5\t0.01\n", Remedy::Resolution),
        ("1,2\n3,4\n", Remedy::Columns),
        ("1,0.5,3\n2,0.7,3\n", Remedy::Columns),
        ("neuron,cluster,time_ms\n1,2,3\n", Remedy::Columns),
        ("unit\ttime_ms\n1\t987\n1\t1.234\n", Remedy::Decimal),
        ("cell,time_s\na,0.5\nb,0.7\nTotal,1.2\n", Remedy::SkipBadRows),
        ("unit;time_ms\n1;987\n1;1.234\n", Remedy::Decimal),
        ("unit\ttime_ms\n1\t987\n1\t1,234\n", Remedy::Decimal),
    ] {
        assert_eq!(refusal(text).remedy, Some(remedy), "{text:?}");
    }
}

#[test]
fn a_bad_row_is_named_whether_or_not_it_is_skipped() {
    for row in [
        "3,abc",
        "3,",
        ",0.5",
        "3,NaN",
        "3,1e30",
        "3,0,5",
        "Total,728",
        "2.5,0.5",
        "3,\"0.5",
        "oops",
    ] {
        let text = format!("unit,time_s\n1,0.1\n\n{row}\n2,0.2\n");
        let Refusal { problem, remedy } = refusal(&text);
        assert!(problem.message.starts_with("line 4, "), "{row}: {problem}");
        assert_eq!(remedy, Some(Remedy::SkipBadRows));
        let reading =
            of_text(&text, Options { skip_bad_rows: true, ..Options::default() }).unwrap();
        assert_eq!(reading.recording.spikes.len(), 2, "{row}");
        assert!(reading.assumed.contains(&"a.txt: bad rows are left out, on line 4.".into()));
    }
}

#[test]
fn a_bad_first_row_is_no_title() {
    for text in ["unit,time_s\noops\n1,0.1\n", "#\n1\tx\t\n2\t30.600\t\n2\t31.600\t\n"] {
        assert!(refusal(text).problem.message.starts_with("line 2, "), "{text:?}");
    }
}

#[test]
fn names_are_kept_in_natural_order() {
    let text = "Zelle;Zeit (s)\ncell 10;0,5\nµ;0,6\ncell 9;0,7\n3;0,8\ncell\u{a0}9;0,9\n";
    let names = of_text(text, Options::default()).unwrap().recording.names;
    assert_eq!(
        names.iter().map(Name::to_string).collect::<Vec<_>>(),
        ["3", "cell 9", "cell 10", "µ"]
    );
}

#[test]
fn other_files_are_refused_for_what_they_are() {
    for (text, words) in [
        ("", "hold no spikes"),
        ("sender\ttime_ms\n", "hold no spikes"),
        ("Time (s);Unit\n0,5;\n0,7;\n", "a unit and a time"),
        ("0.5\n0.7\n", "a unit and a time"),
        ("sender\ttime_ms\tV_m\n1\t1.000\t-70.000\n", "\"V_m\""),
        ("PK\x03\x04", "zip archive"),
        ("1,2\0\0\0\x01\x01\x01\x01\x01\x01", "not a table"),
    ] {
        let problem = refusal(text).problem;
        assert!(problem.message.contains(words), "{text:?}: {problem}");
    }
    assert!(check_size(500_000_001, Host::Browser).is_err());
    assert!(check_size(500_000_001, Host::Native).is_ok());
}

#[test]
fn phy_is_read_with_its_sample_rate() {
    let times = npy("<u8", "(2, 1)", [918u64, 45_000].map(u64::to_le_bytes).concat());
    let clusters = npy(">i2", "(2,)", [7i16, -1].map(i16::to_be_bytes).concat());
    let parameters = b"dat_path = 'raw.bin'\nsample_rate = 30000.\nhp_filtered = False\n";
    let files: [(&str, &[u8]); 3] =
        [("a.npy", &times), ("b.npy", &clusters), ("params.py", parameters)];
    let expected = [("7".into(), 30_600), ("-1".into(), 1_500_000)];
    assert_eq!(listed(&read(&files, Options::default()).unwrap()), expected);
    assert_eq!(
        read(&files[..2], Options::default()).err().unwrap().remedy,
        Some(Remedy::SampleRate)
    );

    let cut = read(&[("a.npy", &times[..times.len() - 8])], Options::default()).err().unwrap();
    assert_eq!(cut.problem.message, "should hold 2 values, but holds 1");
    let folder = ["amplitudes.npy", "spike_templates.npy", "spike_clusters.npy", "spike_times.npy"];
    assert_eq!(relevant(&folder), [false, false, true, true]);
}

/// Text that comes close enough to a table to get past the first checks.
const NEARLY_A_TABLE: &str = concat!(
    "((unit|sender|#|time_ms|time_step|time_offset|t \\(s\\)|[-+]?[0-9]{1,21}([.,][0-9]{0,4})?(e-?[0-9]{1,5})?|µ|\"|)",
    "[\t,; \n]){0,40}"
);

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_gives_back_its_spikes(
        spikes in prop::collection::vec((0..50i64, -1_000_000..900_000_000_000i64), 1..30),
        (delimiter, mark) in prop::sample::select(vec![(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), (" ", ".")]),
        (heading, decimals) in prop::sample::select(vec![("Time(s)", 6), ("TIME_MS", 3), ("t[µs]", 0)]),
        (time_first, named, title) in any::<(bool, bool, bool)>(),
        end in "\n|\r\n|\r|\n\n",
    ) {
        let name = |unit: i64| if named { format!("tt{unit}") } else { unit.to_string() };
        let line = |unit: &str, time: &str| if time_first { [time, unit] } else { [unit, time] }.join(delimiter) + &end;
        let mut text = if title { format!("My recording{end}") } else { String::new() } + &line("Unit", heading);
        for &(unit, us) in &spikes {
            let time = format!("{:.*}", decimals as usize, us as f64 / f64::from(10u32.pow(decimals)));
            text += &line(&name(unit), &time.replace('.', mark));
        }
        let mut expected = spikes.clone();
        expected.sort_by_key(|&(unit, us)| (us, unit));
        let expected: Vec<_> = expected.into_iter().map(|(unit, us)| (name(unit), us)).collect();
        prop_assert_eq!(of_text(&text, Options::default()).map(|reading| listed(&reading)), Ok(expected));
    }

    #[test]
    fn what_covary_writes_it_reads(steps in prop::collection::btree_set(0..1_000_000_000i64, 1..30)) {
        let spikes: Vec<(u32, f64)> = steps.iter().map(|&step| (1, step as f64 * 0.1)).collect();
        let text = format!("{}{}", crate::recording::write::HEADER, crate::recording::write::rows(&spikes));
        let ticks: Vec<i64> = of_text(&text, Options::default()).unwrap().recording.spikes.iter().map(|s| s.tick).collect();
        prop_assert_eq!(ticks, steps.iter().map(|step| step * 100_000).collect::<Vec<_>>());
    }

    #[test]
    fn anything_is_read_or_refused_in_one_line(
        text in NEARLY_A_TABLE,
        bytes in prop::collection::vec(any::<u8>(), 0..40),
        skip_bad_rows: bool,
    ) {
        let options = Options { skip_bad_rows, resolution_ms: Some(0.1), ..Options::default() };
        let array = npy("<f8", &format!("({},)", bytes.len() / 8), bytes.clone());
        for content in [text.as_bytes(), &bytes, &array, &[npy::MAGIC, &bytes].concat()] {
            match read(&[("a", content), ("b", content)], options.clone()) {
                Ok(reading) => prop_assert!(reading.recording.spikes.is_sorted()),
                Err(refusal) => prop_assert!(!refusal.problem.to_string().contains('\n')),
            }
        }
    }
}
