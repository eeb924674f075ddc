//! Several files and folders as one recording.

use super::*;

fn file(path: &str, text: String) -> Vec<(String, Vec<u8>)> {
    vec![(path.into(), text.into_bytes())]
}

/// The spikes again, a little later: the same numbers for other neurons, or another run.
fn shifted(header: &str, delimiter: &str) -> String {
    let row =
        |(unit, us): (usize, i64)| format!("{unit}{delimiter}{:.3}", (us + 7000) as f64 / 1e3);
    format!("{header}\n{}", lines(spikes().into_iter().map(row)))
}

#[test]
fn units_numbered_alike_over_the_same_time_are_asked_about() {
    let header = "cluster_id,time_ms";
    let files =
        [("a/probe0.csv", table(header, "{u},{ms}")), ("a/probe1.csv", shifted(header, ","))];
    assert_refused(
        read(&files, Options::default()),
        Some(Remedy::SeparateFiles),
        "probe1.csv: has a unit 0, as probe0.csv",
    );
    let apart = read(&files, Options { separate_files: true, ..Options::default() }).unwrap();
    assert_eq!(trains_of(&apart)[..3], trains());
    assert_eq!(names(&apart)[2..], ["probe0/2", "probe1/0", "probe1/1", "probe1/2"]);
}

#[test]
fn runs_trials_and_copies_are_refused_with_no_option() {
    let nest = "sender\ttime_ms";
    let runs = [
        ("/out/spikes-11-0.dat", table(nest, "{u}\t{ms}")),
        ("/out/again-11-0.dat", shifted(nest, "\t")),
    ];
    assert_refused(read(&runs, Options::default()), None, "different runs");
    let first = table("unit,time_ms", "{u},{ms}");
    let trials = [("m1_trial1.csv", &first), ("m1_trial2.csv", &shifted("unit,time_ms", ","))];
    assert_refused(read(&trials, Options::default()), None, "different trials");
    let trains = [("cell1_Sweep01.txt", table("", "{s}")), ("cell1_Sweep02.txt", table("", "{s}"))];
    assert_refused(read(&trains, unit(TimeUnit::S)), None, "different trials");
    let copies =
        [("a.csv", first.clone().into_bytes()), ("a.csv.gz", gzip::pack(first.as_bytes()))];
    assert_refused(read(&copies, Options::default()), None, "only one of them");
    assert_refused(
        read(&[phy("/p/", 0), file("export.csv", first)].concat(), Options::default()),
        None,
        "only one of them",
    );
}

#[test]
fn files_of_different_units_are_merged_whatever_they_are_called() {
    let files = [
        ("run-11-0.dat", table("sender\ttime_ms", "{u}\t{ms}")),
        ("run-12-0.dat", table("sender\ttime_ms", "1{u}\t{ms}")),
    ];
    assert_eq!(
        names(&read(&files, Options::default()).unwrap()),
        ["0", "1", "2", "10", "11", "12"]
    );
}

#[test]
fn one_recording_in_pieces_is_joined() {
    for row in ["{1|1|2},{1|2|1},{s}", "1,{u},{s}"] {
        let text = table("", row);
        let mut rows: Vec<String> = text.lines().map(Into::into).collect();
        for _ in ["by time", "by unit"] {
            let piece = |(k, rows): (usize, &[String])| {
                (format!("part{k}.csv"), format!("channel,unit,time_s\n{}", lines(rows.to_vec())))
            };
            let pieces: Vec<_> = rows.chunks(59).enumerate().map(piece).collect();
            assert_says(&assert_trains(read(&pieces, Options::default()), row), "are joined");
            rows.sort_by_key(|row| row[..3].to_owned());
        }
    }
}

#[test]
fn two_sortings_keep_their_units_apart() {
    for [a, b] in
        [["/imec0/", "/imec1/"], ["/day/imec0/ks4/", "/day/imec1/ks4/"], ["x/imec0/", "x/imec1/"]]
    {
        let mut second = phy(b, 0);
        second[2].1 = b"sample_rate = 10000".into();
        let labels = file(&format!("{b}cluster_group.tsv"), "cluster_id\tgroup\n1\tnoise\n".into());
        let reading = read(&[phy(a, 0), second, labels].concat(), Options::default()).unwrap();
        assert_eq!(names(&reading), ["imec0/0", "imec0/1", "imec0/2", "imec1/0", "imec1/2"]);
        assert_eq!(trains_of(&reading)[..3], trains());
        assert_eq!(trains_of(&reading)[3][0], 2 * trains()[0][0]);
    }
}

#[test]
fn every_file_is_read_or_named_as_unread() {
    let tetrode = || table("unit,time_s", "10{u},{s}");
    for folder in ["/p/", "p/", ""] {
        let rest = [
            file(&format!("{folder}amplitudes.npy"), "?".into()),
            file(&format!("{folder}temp_wh.dat"), "\0".into()),
        ];
        let reading = read(
            &[phy(folder, 0), rest.concat(), file("tetrode.csv", tetrode())].concat(),
            Options::default(),
        )
        .unwrap();
        assert_eq!(trains_of(&reading), [trains(), trains()].concat());
        assert_says(&reading, "Not read: temp_wh.dat and amplitudes.npy.");
    }
    let inside =
        read(&[phy("/p/", 0), file("/p/tetrode.csv", tetrode())].concat(), Options::default());
    assert_says(&assert_trains(inside, "a table in Phy's folder"), "Not read: tetrode.csv.");
    let same_numbers = read(
        &[phy("/p/", 5000), file("t.csv", table("unit,time_s", "{u},{s}"))].concat(),
        Options::default(),
    );
    assert_eq!(names(&same_numbers.unwrap()), ["0", "1", "2", "p/0", "p/1", "p/2"]);
    assert_refused(
        read(&[("/d/notes.docx", "?")], Options::default()),
        None,
        "d: holds no file of spikes",
    );
}

#[test]
fn any_file_may_be_gzipped() {
    let pack = |(path, bytes): (String, Vec<u8>)| (path + ".gz", gzip::pack(&bytes));
    for files in [
        phy("/p/", 0),
        file("/d/a.csv", table("unit,time_s", "{u},{s}")),
        file("a.gdf", table("", "{u} {ms}")),
    ] {
        let packed: Vec<_> = files.into_iter().map(pack).collect();
        assert_trains(read(&packed, Options::default()), &packed[0].0);
    }
}
