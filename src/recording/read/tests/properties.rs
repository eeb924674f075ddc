//! Seeded tests on random files.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

const NAMES: [&str; 12] = [
    "a",
    "b.gdf",
    "p/spike_times.npy",
    "p/spike_clusters.npy",
    "p/params.py",
    "p/cluster_group.tsv",
    "r.res.1",
    "r.clu.1",
    "r.xml",
    "spikes.times.npy",
    "trial1.txt",
    "",
];

/// Text that comes close enough to a table to get past the first checks.
const NEARLY_A_TABLE: &str = concat!(
    "((unit|sender|channel|trial|group|noise|Total|0|1|NaN|#|time_ms|time_step|time_offset|t \\(s\\)|[-+]?[0-9]{1,21}([.,][0-9]{0,4})?(e-?[0-9]{1,5})?|µ|\"|)",
    "[\t,; \n]){0,60}"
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
    fn any_trains_read_the_same_in_every_layout(
        gaps in prop::collection::vec(prop::collection::vec(1..900_000i64, 8..30), 2..6),
        delimiter in "[,;\t]",
        missing in "|NaN|NA",
    ) {
        // No time is a whole number of seconds, as few are in any recording.
        let train = |gaps: &Vec<i64>| gaps.iter().scan(1, |time, gap| { *time += 2 * gap; Some(*time) }).collect();
        let trains: Vec<Vec<i64>> = gaps.iter().map(train).collect();
        let cells: Vec<Vec<String>> = trains.iter().map(|train| train.iter().map(|&us| seconds(us)).collect()).collect();
        let rows = lines(cells.iter().map(|row| row.join(&delimiter)));
        let headings: Vec<String> = (0..cells.len()).map(|k| format!("sig{k}a")).collect();
        let columns = format!("{}\n{}", headings.join(&delimiter), side_by_side(&cells, &delimiter, &missing));
        for text in [rows, columns] {
            prop_assert_eq!(&trains_of(&of_text(&text, unit(TimeUnit::S)).unwrap()), &trains, "{}", text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn anything_is_read_or_refused_in_one_line(
        text in NEARLY_A_TABLE,
        heading in "[a-zµ⁴×İß0-9 ()\\[\\]_/^.,ex-]{0,12}(ms|s|kHz)?[ )/x0-9]{0,4}",
        python in "(sample_rate|float|[=()*/;:#'\" \n.e+-]|[0-9]|µ){0,30}",
        bytes in prop::collection::vec(any::<u8>(), 0..100),
        descr in "'[<>|][iufUSVO][0-9]'|\\[(\\('[a-z]{0,4}', '<[iufUSV][0-8]'(, \\([0-3],\\))?\\),? ?){0,3}\\]",
        (rows, columns) in (0..8usize, 0..4usize),
        names in prop::array::uniform2(prop::sample::select(&NAMES[..])),
        unit_per in prop::sample::select(&[None, None, Some(UnitPer::Row), Some(UnitPer::Column), Some(UnitPer::File)][..]),
        (skip_bad_rows, separate_files, has_unit) in any::<(bool, bool, bool)>(),
    ) {
        let time_unit = has_unit.then_some(TimeUnit::Ms);
        let options = Options { skip_bad_rows, separate_files, unit_per, time_unit, resolution_ms: Some(0.1), ..Options::default() };
        let filled = |count: usize| bytes.iter().copied().cycle().take(count);
        let contents = [
            text.clone().into_bytes(),
            format!("unit,t {heading}\n1,2\n").into_bytes(),
            python.into_bytes(),
            gzip::pack(text.as_bytes()),
            [&gzip::pack(b"")[..10], &bytes].concat(),
            [gzip::MAGIC, &[8], &bytes].concat(),
            [npy::MAGIC, &bytes].concat(),
            npy("'<f8'", &format!("({rows}, {columns})"), filled(8 * rows * columns)),
            npy("'<f4'", &format!("({rows},)"), filled(4 * rows)),
            npy("'|u1'", &format!("({rows}, {columns})"), filled(rows * columns)),
            npy(&descr, "(1,)", filled(4 * rows + columns)),
            bytes.clone(),
        ];
        for content in &contents {
            for files in [&[(names[0], content)][..], &[(names[0], content), (names[1], content)]] {
                match read(files, options.clone()) {
                    Ok(reading) => prop_assert!(reading.recording.spikes.is_sorted() && !reading.recording.spikes.is_empty()),
                    Err(refusal) => prop_assert!(!refusal.problem.to_string().contains('\n')),
                }
            }
        }
    }
}
