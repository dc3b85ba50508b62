//! Places and element sets in every kind of table that traffic may come in.

use sstdma::import::{Hints, Topic};
use sstdma_orbit::elements;
use sstdma_orbit::open::{self, Content, Opened};

const CSV: &str = include_str!("cases/two.csv");
const KVN: &str = include_str!("cases/two.kvn");
const WORKBOOK: &[u8] = include_bytes!("cases/two-sheets.xlsx");
const TWO: [&str; 2] = ["Quito -0.25 -78.5", "Accra 5.625 -0.125"];

fn opened(file: impl AsRef<[u8]>, hints: &Hints) -> Result<Opened, String> {
    open::read_with(file.as_ref(), hints).expect("the file is known").map_err(|error| error.to_string())
}

/// Each place as its name, latitude and longitude, then each population, and the notes as one text.
fn places(file: impl AsRef<[u8]>) -> (Vec<String>, Vec<f64>, String) {
    let Opened { content: Content::Places(cities), notes, .. } = opened(file, &Hints::default()).unwrap()
    else {
        panic!()
    };
    let lines = cities.iter().map(|city| format!("{} {} {}", city.name, city.place.lat, city.place.lon));
    (lines.collect(), cities.iter().map(|city| city.population).collect(), notes.join(" "))
}

fn refusal(file: &str) -> String {
    opened(file, &Hints::default()).unwrap_err()
}

#[test]
fn places_come_in_any_kind_of_table() {
    for (text, note) in [
        ("sep=;\nname;lat;lon\n\"Quito\";-0,25;-78,5\nAccra;5,625;-0,125", ""),
        ("| name | lat | lon |\n|--|--|--|\n| Quito | -0.25 | -78.5 |\n| Accra | 5.625 | -0.125 |", ""),
        ("Sites by lat and lon\nname lat lon\nQuito -0.25 -78.5\nAccra 5.625 -0.125", "above the table"),
        ("name,lat,lon\nQuito,-0.25,-78.5\n# closed\nAccra,5.625,-0.125", "Skipped row 3"),
        ("name,lat,lon\nQuito,-0.25,-78.5\nAccra,5.625,-0.125\nTotal,5.375,-78.625", "holds totals"),
        ("name,lat,lon\nQuito,-0.25,-78.5\nAccra,5.625,-0.125\nSource: a survey", "below the table"),
        ("name,lat,lon\n,-,-\nQuito,-0.25,-78.5\nAccra,5.625,-0.125", "only dashes"),
        ("name,lat,lon\n,deg N,deg E\nQuito,-0.25,-78.5\nAccra,5.625,-0.125", ""),
        ("name,lat,lat_dir,lon,E/W\nQuito,0.25,S,78.5,west\nAccra,5.625,N,0.125,W", ""),
        ("name,lat,lon,dish\nQuito,-0 15,78 30 00 W,S\nAccra,5 37 30 N,-0:07:30,S", ""),
        ("site_id,site_name,lat_degree,lon_degree,source\n1,Quito,-0.25,-78.5,a\n2,Accra,5.625,-0.125,b", ""),
    ] {
        let (places, _, notes) = places(text);
        assert!(places == TWO && notes.contains(note), "{text}\n{places:?} {notes}");
    }
    assert_eq!(places(WORKBOOK).0, TWO);
    assert_eq!(places("name,lat,lon\nTotal Energies,1,2\nSoma,3,4\n#1,5,6").0.len(), 3);
    assert!(refusal("name,lat,lon\n,rad,rad\nA,1,2").contains("“LAT RAD”"));
    assert!(refusal("name,lat,lon\nA,1,2\nB").starts_with("On line 3: the row has 1 cell"));
}

#[test]
fn the_encoding_of_places_is_guessed_and_can_be_chosen() {
    let file = b"name,lat,lon\n\xcc\xf3\xf0\xec\xe0\xed\xf1\xea,69,33\n\xc8\xf0\xea\xf3\xf2\xf1\xea,52,104";
    let (names, _, notes) = places(file);
    assert!(names == ["Мурманск 69 33", "Иркутск 52 104"] && notes.contains("windows-1251"), "{names:?}");
    let mut hints = Hints::default();
    hints.answers.push((Topic::Encoding, "windows-1252".into()));
    let Opened { content: Content::Places(cities), choices, .. } = opened(file, &hints).unwrap() else {
        panic!()
    };
    assert_eq!((&*cities[1].name, choices[0].topic), ("Èðêóòñê", Topic::Encoding));
}

#[test]
fn a_population_has_the_decimal_mark_of_its_table() {
    let people = |row: &str| places(format!("name;lat;lon;population\nA;{row}")).1;
    assert_eq!(people("1.5;2;1500000.000"), [1.5e6]);
    for row in ["1.5;2;8,900", "1,5;2;8.900", "1;2;8.900", "1,5;2;8900,000"] {
        assert_eq!(people(row), [8900.0], "{row}");
    }
    assert!(refusal("name;lat;lon;population\nA;1.5;2;8.900").contains("is not a population"));
}

#[test]
fn element_sets_come_in_any_kind_of_table() {
    let expected = elements::read(CSV.as_bytes()).unwrap();
    for text in [
        format!("Our fleet\n\n{}", CSV.replace(',', ";").replace("86.4", "\"86,400\"")),
        CSV.replace("ALPHA", "\u{1b}[32mALPHA\u{1b}[0m").replace("2026-07-19T", "19 Jul 2026 "),
        CSV.replace(',', "|").replace("MEAN_MOTION", "Mean Motion").replace("2026-07-19T", "2026/07/19 "),
    ] {
        assert_eq!(elements::read(text.as_bytes()).as_ref(), Ok(&expected), "{text}");
    }
    let mut hints = Hints::default();
    hints.answers.push((Topic::Sheet, "Orbits".into()));
    assert_eq!(opened(WORKBOOK, &hints).unwrap().content, Content::Elements(expected));
}

#[test]
fn a_satellite_that_comes_twice_counts_once_by_its_newer_set() {
    let rows = CSV.split_once('\n').unwrap().1;
    let expected = Content::Elements(elements::read(CSV.as_bytes()).unwrap());
    for more in [rows, &rows.replace("07-19", "07-18")] {
        let Opened { content, notes, .. } = opened(format!("{CSV}{more}"), &Hints::default()).unwrap();
        assert!(content == expected && notes[0].contains("“ALPHA”"), "{notes:?}");
    }
    assert_eq!(elements::read(format!("{CSV}{}", rows.replace(",10,", ",70,")).as_bytes()).unwrap().len(), 4);
}

#[test]
fn elements_that_are_not_for_sgp4_round_the_earth_are_refused_by_name() {
    let with = |line: &str| KVN.replacen("EPOCH", &format!("{line}\nEPOCH"), 1);
    for (line, words) in [
        ("CENTER_NAME = VENUS", "CENTER_NAME is “VENUS”"),
        ("REF_FRAME = GCRF", "REF_FRAME is “GCRF”"),
        ("TIME_SYSTEM = TAI", "TIME_SYSTEM is “TAI”"),
        ("EPHEMERIS_TYPE = 4", "SGP4-XP"),
    ] {
        assert!(refusal(&with(line)).contains(words), "{line}");
    }
    assert!(refusal(&KVN.replace("[deg]", "[rad]")).contains("[rad]"));
    let xml = include_str!("cases/two.xml");
    assert!(refusal(&xml.replace("<MEAN_ANOMALY>", "<MEAN_ANOMALY units='rad'>")).contains("[rad]"));
    assert_eq!(elements::read(with("MEAN_ELEMENT_THEORY = sgp4").as_bytes()), elements::read(KVN.as_bytes()));
    let mut lines: Vec<String> = include_str!("cases/two.tle").lines().map(String::from).collect();
    let checksum = (lines[1][68..].parse::<u8>().unwrap() + 4) % 10;
    lines[1] = format!("{}4{}{checksum}", &lines[1][..62], &lines[1][63..68]);
    assert!(refusal(&lines.join("\n")).starts_with("On line 2: the elements are for SGP4-XP"));
}
