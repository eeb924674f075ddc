//! However the text of a table is spelled.

use super::*;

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
        ("neuron,cluster,time_ms\n1,2,3\n", Remedy::UnitColumn),
        ("unit\ttime_ms\n1\t987\n1\t1.234\n", Remedy::Decimal),
        ("cell,time_s\na,0.5\nb,0.7\nTotal,1.2\n", Remedy::SkipBadRows),
        ("unit;Time (0.1 ms)\n1;1.049\n1;1.543\n", Remedy::Decimal),
        ("unit,time_us\n1,\"1,049\"\n", Remedy::Decimal),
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
        "#DIV/0!,0.5",
    ] {
        let text = format!("unit,time_s\n1,0.1\n\n{row}\n2,0.2\n");
        let Refusal { problem, remedy, .. } = refusal(&text);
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
        ("Time (s);Unit\n0,5;\n0,7;\n", "has no unit"),
        ("Dear all,\nhere it is.\n", "a unit and a time"),
        ("sender\ttime_ms\tV_m\n1\t1.000\t-70.000\n", "\"V_m\""),
        ("PK\x03\x04", "zip archive"),
        ("1,2\0\0\0\x01\x01\x01\x01\x01\x01", "not a table"),
    ] {
        let problem = refusal(text).problem;
        assert!(problem.message.contains(words), "{text:?}: {problem}");
    }
    assert!(limits::check_size(500_000_001, Host::Browser).is_err());
    assert!(limits::check_size(500_000_001, Host::Native).is_ok());
}
