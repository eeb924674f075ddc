//! NumPy's arrays, and the files of Phy, ALF and Klusters.

use super::*;

fn units() -> Vec<u8> {
    integers(spikes().iter().map(|&(unit, _)| unit as i64))
}

fn times() -> Vec<u8> {
    doubles(spikes().iter().map(|&(_, us)| us as f64 / 1e6))
}

fn labelled(labels: &str) -> Options {
    Options { labels: Some(labels.into()), ..Options::default() }
}

#[test]
fn phy_is_read_with_its_sample_rate() {
    let files = phy("", 0);
    assert_eq!(
        assert_trains(read(&files, Options::default()), "phy").sample_period,
        Some(50_000.0)
    );
    assert_refused(read(&files[..2], Options::default()), Some(Remedy::SampleRate), "samples");
    assert_trains(read(&files[..2], rate(20_000.0)), "no params.py");
    let renamed = [("b.npy", &files[0].1), ("a.npy", &files[1].1), ("settings.txt", &files[2].1)];
    assert_trains(read(&renamed, Options::default()), "renamed");
    assert_refused(read(&renamed[..2], Options::default()), Some(Remedy::TimeUnit), "b.npy");
    let computed =
        [&files[..2], &[("params.py".into(), b"sample_rate = meta.rate".into())]].concat();
    assert_refused(read(&computed, Options::default()), Some(Remedy::SampleRate), "params.py");

    assert_refused(read(&files[..1], rate(20_000.0)), None, "has no partner");
    let cut = &files[0].1[..files[0].1.len() - 8];
    assert_refused(
        read(&[("a.npy", cut)], Options::default()),
        None,
        "should hold 119 values, but holds 118",
    );
    let amplitudes = [("times.npy", &files[0].1), ("amplitudes.npy", &files[1].1)];
    assert_refused(read(&amplitudes, rate(20_000.0)), None, "does not hold units");
}

#[test]
fn noise_is_left_out_until_it_is_asked_for() {
    let with = |labels: &[(&str, &str)], options| {
        let labels =
            labels.iter().map(|(name, text)| (format!("/p/{name}"), text.as_bytes().to_vec()));
        read(&[phy("/p/", 0), labels.collect()].concat(), options)
    };
    let by_kilosort = ("cluster_KSLabel.tsv", "cluster_id\tKSLabel\n0\tgood\n1\tgood\n2\tmua\n");
    for file in [
        ("cluster_group.tsv", "cluster_id\tgroup\r\n0\tnoise\r\n1\tgood\r\n"),
        ("cluster_groups.csv", "cluster_id,group\n0,Noise\n1,good\n"),
        (
            "cluster_info.tsv",
            "id\tKSLabel\tgroup\tn\n0\tgood\tnoise\t5\n1\tmua\tgood\t5\n2\tgood\t\t5\n",
        ),
    ] {
        let usual = with(&[by_kilosort, file], Options::default()).unwrap();
        assert_eq!(trains_of(&usual), trains()[1..]);
        assert_says(&usual, "Left out as noise: 1 unit (0) with 40 spikes.");
        assert_eq!(names(&with(&[file], labelled("good")).unwrap()), ["1"]);
        assert_trains(with(&[file], labelled("Good, mua,noise,unsorted")), "all labels");
        assert_refused(
            with(&[file], labelled("god")),
            Some(Remedy::Labels),
            "good, noise and unsorted",
        );
        assert_refused(with(&[file], labelled("mua")), Some(Remedy::Labels), "no unit is left");
    }
    let uncurated = [by_kilosort, ("cluster_group.tsv", "cluster_id\tgroup\n")];
    assert_eq!(names(&with(&uncurated, labelled("mua")).unwrap()), ["2"]);
    assert_refused(with(&[], labelled("good")), Some(Remedy::Labels), "no file gives labels");
}

#[test]
fn alf_is_in_seconds() {
    for [a, b] in [
        ["/alf/spikes.times.npy", "/alf/spikes.clusters.npy"],
        ["_ks_spikes.times.7f3a.npy", "_ks_spikes.clusters.91c2.npy"],
    ] {
        let folder = &a[..a.rfind('/').map_or(0, |k| k + 1)];
        let files = [
            (a.into(), times()),
            (b.into(), units()),
            (format!("{folder}spikes.amps.npy"), times()),
        ];
        assert_says(
            &assert_trains(read(&files, Options::default()), a),
            "Not read: spikes.amps.npy.",
        );
    }
}

#[test]
fn klusters_has_a_count_first_and_artefacts_in_cluster_zero() {
    let (res, clu) = (table("", "{n}") + "900000\n", table("4", "{1|2|3}") + "0\n");
    let reading = assert_trains(
        read(&[("rat.clu.1", &clu), ("rat.res.1", &res)], rate(20_000.0)),
        "klusters",
    );
    assert_says(&reading, "Left out as noise: 1 unit (0)");
    let xml = "<parameters><samplingRate>20000</samplingRate></parameters>".to_owned();
    let folder = [
        ("/d/r.res.1", &res),
        ("/d/r.clu.1", &clu),
        ("/d/r.res.2", &res),
        ("/d/r.clu.2", &clu),
        ("/d/r.xml", &xml),
        ("/d/r.dat", &xml),
    ];
    let shanks = read(&folder, Options::default()).unwrap();
    assert_eq!(
        (trains_of(&shanks), &*names(&shanks)[3]),
        ([trains(), trains()].concat(), "r.res.2/1")
    );
    assert_refused(read(&[("rat.res.1", &res)], rate(20_000.0)), None, "with its .clu");
    let short = table("3", "{u}");
    assert_refused(read(&[("a.res", &res), ("a.clu", &short)], rate(20_000.0)), None, "120 times");
}

#[test]
fn a_matrix_is_read_as_a_table() {
    let pairs: Vec<[f64; 2]> =
        spikes().iter().map(|&(unit, us)| [unit as f64, us as f64 / 1e3]).collect();
    let matrix = |shape, values: Vec<f64>| {
        npy("'<f8'", shape, values.into_iter().flat_map(f64::to_le_bytes))
    };
    let by_column = || (0..2).flat_map(|k| pairs.iter().map(move |pair| pair[k])).collect();
    let mut fortran = matrix("(119, 2)", by_column());
    let order = fortran.windows(5).position(|word| word == b"False").unwrap();
    fortran[order..order + 5].copy_from_slice(b"True ");
    let padded = trains().into_iter().flat_map(|train| {
        (0..45).map(move |k| train.get(k).map_or(f64::NAN, |&us| us as f64 / 1e3))
    });
    for (case, array) in [
        ("(n, 2)", matrix("(119, 2)", pairs.concat())),
        (
            "time first",
            matrix("(119, 2)", pairs.iter().flat_map(|&[unit, ms]| [ms, unit]).collect()),
        ),
        ("(2, n)", matrix("(2, 119)", by_column())),
        ("Fortran", fortran),
        ("padded", matrix("(3, 45)", padded.collect())),
        (
            "float32",
            npy("'<f4'", "(119, 2)", pairs.concat().iter().flat_map(|&v| (v as f32).to_le_bytes())),
        ),
    ] {
        assert_trains(read(&[("spikes.npy", array)], unit(TimeUnit::Ms)), case);
    }
    assert_refused(
        read(&[("a.npy", npy("'|O'", "(3,)", [0x80, 2]))], Options::default()),
        None,
        "Python objects",
    );
}

#[test]
fn records_are_read_by_the_names_of_their_fields() {
    let by_spike_interface = |segment: fn(i64) -> [i64; 2]| {
        let descr = "[('sample_index', '<i8'), ('unit_index', '<i8'), ('segment_index', '<i8')]";
        let record = |(unit, us): (usize, i64)| [segment(us)[1] / 50, unit as i64, segment(us)[0]];
        let array =
            npy(descr, "(119,)", spikes().into_iter().flat_map(record).flat_map(i64::to_le_bytes));
        read(&[("spikes.npy", array)], rate(20_000.0))
    };
    assert_trains(by_spike_interface(|us| [0, us]), "one segment");
    assert_refused(
        by_spike_interface(|us| [us / 6_000_000, us % 6_000_000]),
        Some(Remedy::TrialColumn),
        "segment_index",
    );

    let descr = "[('cell', '<U2'), ('', '|V3'), ('wave', '<i2', (2,)), ('time_s', '>f8')]";
    let record = |(unit, us): (usize, i64)| {
        [&[b'a' + unit as u8][..], &[0; 14], &(us as f64 / 1e6).to_be_bytes()].concat()
    };
    let array = npy(descr, "(119,)", spikes().into_iter().flat_map(record));
    assert_eq!(
        names(&assert_trains(read(&[("a.npy", array)], Options::default()), descr)),
        ["a", "b", "c"]
    );
}

#[test]
fn arrays_are_a_pair_or_a_unit_each() {
    assert_trains(read(&[("t.npy", times()), ("i.npy", units())], unit(TimeUnit::S)), "Brian2");
    let array = |train: Vec<i64>| integers(train.into_iter().take(34).map(|us| us / 50));
    let files: Vec<_> =
        ["u1.npy", "u2.npy"].into_iter().zip(trains().into_iter().map(array)).collect();
    let two = read(&files, rate(20_000.0)).unwrap();
    assert_eq!(
        (names(&two), &trains_of(&two)[1][..]),
        (vec!["u1".into(), "u2".into()], &trains()[1][..34])
    );
}
