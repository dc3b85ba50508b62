//! Element files and tables of places, as people have them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;
use sstdma_orbit::elements::{self, ElementSet, Selection};
use sstdma_orbit::open::{self, Content};
use sstdma_orbit::{City, Constellation, DVec3, Preset, read_constellation, write_constellation};

const TLE: &str = include_str!("cases/two.tle");
const CSV: &str = include_str!("cases/two.csv");
const JSON: &str = include_str!("cases/two.json");
const XML: &str = include_str!("cases/two.xml");
const KVN: &str = include_str!("cases/two.kvn");
const FORMS: [&str; 5] = [TLE, CSV, JSON, XML, KVN];

fn read(text: &str) -> Result<Vec<ElementSet>, String> {
    elements::read(text.as_bytes()).map_err(|error| error.to_string())
}

/// Element sets with these rows of name, right ascension, mean anomaly and orbits a day.
fn fleet(rows: impl IntoIterator<Item = (String, f64, f64, f64)>) -> Vec<ElementSet> {
    let record = |(name, node, anomaly, motion)| {
        json!({"OBJECT_NAME": name, "EPOCH": "2026-07-19T12:00:00", "MEAN_MOTION": motion, "ECCENTRICITY": 0.0001,
            "INCLINATION": 86.4, "RA_OF_ASC_NODE": node, "ARG_OF_PERICENTER": 0, "MEAN_ANOMALY": anomaly})
    };
    read(&json!(rows.into_iter().map(record).collect::<Vec<_>>()).to_string()).unwrap()
}

fn completed(sets: Vec<ElementSet>) -> Constellation {
    Content::Elements(sets).completed(None, &Selection::default()).unwrap().0
}

#[test]
fn every_form_gives_the_same_sets_however_it_was_saved() {
    let expected = read(JSON).unwrap();
    assert_eq!(expected.iter().map(ElementSet::name).collect::<Vec<_>>(), ["ALPHA", "BETA & SON"]);
    for form in FORMS {
        let padded = format!("\n\n{}\n", form.replace('\n', "  \n\n"));
        let with_zone = form.replace("00.000000", "00Z");
        let day_of_year = form.replace("2026-07-19T", "2026-200T");
        for text in [
            form,
            &form.replace('\n', "\r\n"),
            &format!("\u{feff}{form}"),
            form.trim_end(),
            &padded,
            &with_zone,
            &day_of_year,
        ] {
            assert_eq!(read(text).as_ref(), Ok(&expected), "{text}");
        }
        let wide: Vec<u8> = format!("\u{feff}{form}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(elements::read(&wide).as_ref(), Ok(&expected));
    }
    assert_eq!(read(&TLE.replace("ALPHA", "0 ALPHA")).as_ref(), Ok(&expected));
    for number in ["A0001", "100001.0"] {
        assert_eq!(read(&CSV.replace("100001", number)).as_ref(), Ok(&expected));
    }
    for time in ["13:00:00+01:00", "13:00:00+0100"] {
        let shifted = JSON.replace("12:00:00.000000", time);
        assert!(shifted != JSON && read(&shifted).as_ref() == Ok(&expected), "{time}");
    }
    assert_eq!(read(&CSV.replace(',', ";").replace("14.34", "14,34")).as_ref(), Ok(&expected));
    let unnamed = read(&TLE.replace("ALPHA\n", "").replace("BETA & SON\n", "")).unwrap();
    assert_eq!(unnamed.iter().map(ElementSet::name).collect::<Vec<_>>(), ["90001", "100001"]);
}

#[test]
fn a_bad_or_cut_off_record_is_named_by_its_line() {
    let cut = |text: &'static str, bytes: usize| text[..text.len() - bytes].to_owned();
    for (text, expected) in [
        (cut(TLE, 20), "On line 6: a TLE line has 69 plain characters, and this has 50."),
        (cut(TLE, 70), "On line 4: the record that begins with “BETA & SON” lacks its line 2."),
        (TLE.replacen("86.4000", "87.4000", 1), "On line 3: Bad line checksum"),
        (cut(TLE, 2) + "*", "On line 6: the line must end with a digit"),
        (format!("{TLE}GAMMA\n"), "On line 7: the record that begins with “GAMMA” lacks its line 1."),
        (cut(CSV, 30), "On line 3: the row has 5 cells, and the header has 10."),
        (
            CSV.replace("\nBETA", "\n\n\nBETA").replace(",50,", ",fifty,"),
            "On line 5: MEAN_ANOMALY is “fifty”",
        ),
        (CSV.replacen(".0002", "1.5", 1), "On line 2: the eccentricity is 1.5"),
        (cut(JSON, 40), "On line 3: the JSON breaks off"),
        (JSON.replacen("\"EPOCH\"", "\"DATE\"", 1), "On line 2, in record 1: the record has no EPOCH."),
        (cut(XML, 60), "On line 7: the XML is broken here."),
        (cut(XML, 7), "the XML does not end."),
        (cut(KVN, 62), "On line 14: the record has no MEAN_ANOMALY."),
        ("No GP data found\n".into(), "only the catalogue’s answer"),
        ("<!DOCTYPE html><html><body>Too many requests</body></html>".into(), "a web page"),
        (String::new(), "The file is empty."),
    ] {
        let message = read(&text).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn only_a_fault_at_the_end_is_blamed_on_a_file_that_is_cut_off() {
    let second = TLE.lines().nth(2).unwrap();
    for text in [
        TLE.replacen(&format!("{second}\n"), "", 1),
        TLE.replacen("  ", " ", 1),
        JSON.replacen(',', ";", 1),
        XML.replacen("</EPOCH>", "</DATE>", 1),
        KVN.replacen("EPOCH =", "EPOCH", 1),
    ] {
        assert!(!read(&text).unwrap_err().contains("cut off"), "{text}");
    }
    for form in [TLE, JSON, XML] {
        assert!(read(&form[..form.len() - 20]).unwrap_err().contains("cut off"), "{form}");
    }
}

#[test]
fn two_line_sets_may_have_a_heading_blank_fields_or_no_checksums() {
    let expected = read(TLE).unwrap();
    let unchecked: Vec<&str> = TLE.lines().map(|line| &line[..line.len().min(68)]).collect();
    // The number of the set and the count of its orbits.
    let blank = |&line: &&str| if line.len() == 68 { format!("{:68}", &line[..63]) } else { line.into() };
    let checked = |line: String| {
        let sum: u32 = line.chars().map(|sign| sign.to_digit(10).unwrap_or(u32::from(sign == '-'))).sum();
        if line.len() == 68 { format!("{line}{}", sum % 10) } else { line }
    };
    let blanked: Vec<String> = unchecked.iter().map(blank).map(checked).collect();
    for text in [
        format!("Our fleet\n2 1\n{TLE}"),
        format!("<pre>\n{}</pre>", TLE.replace("BETA", "More\nBETA").replace("  ", " \u{a0}")),
        TLE.replace("1U 26", "1  26"),
        format!("{}  0.0  1440.0", TLE.trim_end()),
        unchecked.join("\n"),
        blanked.join("\n"),
    ] {
        assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn a_field_may_have_another_usual_name_or_its_standard_unit() {
    let header = "Name,Epoch (UTC),Mean Motion (rev/day),Ecc,Inclination [deg],RAAN,ArgOfPerigee,MeanAnomaly,NORAD ID,B*";
    assert_eq!(read(&format!("{header}\n{}", CSV.split_once('\n').unwrap().1)), Ok(read(CSV).unwrap()));
    assert_eq!(read(&JSON.replace("MEAN_MOTION", "mean_motion")), read(JSON));
    assert!(read(&CSV.replace("INCLINATION", "Inclination (rad)")).is_err());
}

#[test]
fn a_satellite_that_comes_again_under_another_name_counts_once() {
    let renamed = CSV.split_once('\n').unwrap().1.replace("ALPHA", "GAMMA").replace("07-19", "07-20");
    let names =
        |text: String| read(&text).unwrap().iter().map(|set| set.name().to_owned()).collect::<Vec<_>>();
    assert_eq!(names(format!("{CSV}{renamed}")), ["GAMMA", "BETA & SON"]);
    assert_eq!(names(format!("{TLE}{}", TLE.replace("ALPHA\n", ""))), ["ALPHA", "BETA & SON"]);
    assert_eq!(names(format!("{CSV}{}", renamed.replace("86.4", "53"))).len(), 3);
}

#[test]
fn a_time_is_read_in_any_form_that_has_one_meaning() {
    let at = |time: &str| read(&JSON.replace("2026-07-19T12:00:00.000000", time));
    for time in [
        "2026-07-19T14:00+02:00",
        "2026-07-19T07:00-05",
        "20260719T120000Z",
        "2026-07-19 12:00:00 UTC",
        "19.07.2026 12:00",
        "19-Jul-2026 12:00:00",
        "July 19, 2026 12:00 PM",
    ] {
        assert_eq!(at(time), Ok(read(JSON).unwrap()), "{time}");
    }
    for date in ["2026/07/23", "23 Jul 2026", "2026-204"] {
        assert_eq!(at(date), Ok(at("2026-07-23T00:00:00").unwrap()), "{date}");
    }
    for unclear in ["07/08/2026", "2026-07", "2026-07-19T12:00 CET", "2026-07-19T25:00", "46222.5"] {
        assert!(at(unclear).unwrap_err().contains("is not a time"), "{unclear}");
    }
}

#[test]
fn a_satellite_that_has_come_down_stays_down() {
    for (motion, drag) in [("15.94", "0.04"), ("16.3", "0.002"), ("15.2", "0.5"), ("15.94", "-0.04")] {
        let constellation =
            completed(read(&CSV.replacen("14.34", motion, 1).replacen("-.12345E-5", drag, 1)).unwrap());
        for direction in [1.0, -1.0] {
            let radius = |step: u32| {
                constellation.at(direction * f64::from(step) * 2000.0).positions[0].map(DVec3::length)
            };
            let flown =
                (0..4000).map_while(radius).inspect(|&radius| assert!(radius < 9000.0)).count() as u32;
            assert!(
                (1..4000).contains(&flown) && (flown..4000).all(|step| radius(step).is_none()),
                "{motion} {drag} {flown}"
            );
        }
    }
}

/// The test cases of the sgp4 crate give this set, and its place at its epoch as 7022.46529266, −1400.08296755
/// and 0.03995155 km.
#[test]
fn sgp4_is_run_with_the_constants_that_element_sets_are_fitted_with() {
    let set = json!({"EPOCH": "2000-06-27T18:50:19.733568", "MEAN_MOTION": 10.824_191_57, "ECCENTRICITY": 0.185_966_7,
        "INCLINATION": 34.2682, "RA_OF_ASC_NODE": 348.7242, "ARG_OF_PERICENTER": 331.7664, "MEAN_ANOMALY": 19.3264, "BSTAR": 0.280_98e-4});
    let position = completed(read(&set.to_string()).unwrap()).at(0.0).positions[0].unwrap();
    assert!((position.length() - 7_022.465_292_66_f64.hypot(1_400.082_967_55)).abs() < 1e-5);
    assert!((position.z - 0.039_951_55).abs() < 1e-5);
    // The right ascension, less the sidereal time by the usual formula of days since 2000.
    let sidereal = 280.460_618_37
        + 360.985_647_366_29 * (178.0 + (18.0 * 3600.0 + 50.0 * 60.0 + 19.733_568) / 86_400.0 - 0.5);
    let expected = (-1_400.082_967_55_f64).atan2(7_022.465_292_66).to_degrees() - sidereal;
    assert!(
        ((position.y.atan2(position.x).to_degrees() - expected + 180.0).rem_euclid(360.0) - 180.0).abs()
            < 0.001
    );
}

#[test]
fn planes_are_found_and_a_spare_serves_no_zone() {
    // The planes lie on both sides of 0°, and come in no order.
    let member = |index: u32| {
        let (plane, place) = (f64::from(index * 5 % 6), f64::from(index / 6));
        (
            format!("SAT {index}"),
            (300.0 + 31.6 * plane + 0.01 * place) % 360.0,
            (place * 32.73 + plane * 16.0) % 360.0,
            14.34,
        )
    };
    let constellation = completed(fleet((0..66).map(member).chain([("SPARE".into(), 300.0, 5.0, 14.8)])));
    let instant = constellation.at(0.0);
    let plane_of = |satellite: sstdma::Satellite| i32::from(satellite.0 * 5 % 6);
    let apart = |planes: i32| {
        instant
            .links
            .iter()
            .filter(|link| (plane_of(link.ends.0) - plane_of(link.ends.1)).abs() == planes)
            .count()
    };
    assert_eq!((constellation.planes(), apart(0), apart(0) + apart(1)), (6, 66, instant.links.len()));
    // The nearest is 16° closer to the pole, so of 55 pairs, about half are within 60° of the equator.
    assert!((24..=30).contains(&apart(1)), "{}", apart(1));
    assert!(
        instant.spares == [sstdma::Satellite(66)]
            && instant.sightings.iter().all(|sighting| sighting.highest.0 != 66)
    );
    assert!(matches!(&constellation.notes(&instant)[..], [note] if note.ends_with("1 satellite: SPARE.")));
    assert!(
        constellation
            .notes(&constellation.at(15.0 * 86_400.0))
            .iter()
            .any(|note| note.contains("over two weeks"))
    );
    assert_eq!(read_constellation(write_constellation(&constellation).as_bytes()), Ok(constellation));
}

#[test]
fn a_satellite_that_has_come_down_is_noted_and_two_of_one_name_are_told_apart() {
    let sets = read(&CSV.replace("BETA & SON", "ALPHA").replacen("14.34", "16.45", 1).replacen(
        "-.12345E-5",
        "0.01",
        1,
    ))
    .unwrap();
    let constellation = completed(sets);
    assert_eq!(constellation.satellite_names(), ["ALPHA", "ALPHA (100001)"]);
    let later = constellation.at(10.0 * 86_400.0);
    assert!(later.positions[0].is_none() && constellation.notes(&later)[0].contains("come down"));
}

#[test]
fn a_file_over_the_limit_is_chosen_from_by_name_or_by_shell() {
    let member = |index: u32| {
        (
            format!("{} {index}", if index.is_multiple_of(2) { "Even" } else { "Odd" }),
            0.0,
            0.0,
            if index < 15_800 { 15.0 } else { 14.0 },
        )
    };
    let sets = fleet((0..16_400).map(member));
    let chosen = |name: &str, shell| {
        let mut selection = Selection::default();
        (selection.name, selection.shell) = (name.into(), shell);
        selection.of(&sets).map(|sets| sets.len()).map_err(|error| error.reason)
    };
    assert_eq!(
        chosen("", None),
        Err("16,400 satellites are too many: the limit is 16,384. Choose some by name or by shell.".into())
    );
    assert_eq!(
        [chosen("odd", None), chosen("", Some(1)), chosen("", Some(2)), chosen("EVEN", Some(2))],
        [8200, 15_800, 600, 300].map(Ok)
    );
    assert!(chosen("", Some(0)).is_err() && chosen("", Some(3)).is_err() && chosen("Other", None).is_err());
    assert_eq!(elements::shells(&sets)[1].to_string(), "600 satellites at 894 km and 86.4°");
}

fn cities(text: &str) -> Result<Vec<City>, String> {
    let Content::Places(cities) = open::read(text.as_bytes()).unwrap().map_err(|error| error.to_string())?
    else {
        panic!("{text}")
    };
    Ok(cities)
}

fn places(text: &str) -> Result<Vec<(String, f64, f64)>, String> {
    Ok(cities(text)?.into_iter().map(|city| (city.name, city.place.lat, city.place.lon)).collect())
}

#[test]
fn places_are_read_in_any_order_of_columns_and_spelling_of_angles() {
    for text in [
        "name,lat,lon\nQuito,-0.25,-78.5\n",
        "Our sites\n\nLongitude (deg);City;Latitude;Notes\r\n-78,5;Quito;-0,25;\r\n;;;\r\n",
        "place\tlat\tlng\tpopulation\nQuito\t0°15′S\t78° 30' W\t1,701,000",
        "site_id,long_name,lat_error,name,lat,long\n7,San Francisco de Quito,0.1,Quito,-0.25,-78.5",
        "name,Latitude (°N),longitude_deg\nQuito,-0.25,-78.5",
    ] {
        assert_eq!(places(text), Ok(vec![("Quito".into(), -0.25, -78.5)]));
    }
    assert!(
        places("name,lat,lon\nA,1,2\nB,139,35").unwrap_err().starts_with("On line 3: the latitude is 139.")
    );
    assert!(places("name,lat,lon\nA,-1 S,2").unwrap_err().starts_with("On line 2: “-1 S” is not an angle."));
    assert!(places("name,lat,lon\nA,,2").unwrap_err().starts_with("On line 2: the place has no latitude."));
    for traffic in [
        "from,to,slots,lat,lon\nA,B,1,2,3",
        "1 12345 7\n2 12345 8\n3 4 5",
        "{\"version\": 1, \"name\": \"\\\"walker\\\": x\"}",
    ] {
        assert!(open::read(traffic.as_bytes()).is_none(), "{traffic}");
    }
}

#[test]
fn a_population_is_read_as_people_or_refused() {
    let read = |headings, cells| {
        cities(&format!("name;lat;lon;{headings}\nA;1;2;{cells}")).map(|cities| cities[0].population)
    };
    for text in
        ["1500000", "1,500,000", "1.500.000", "1\u{202f}500\u{202f}000", "1.5e6", "1,5E+06", "1500000.0"]
    {
        assert_eq!(read("population", text), Ok(1.5e6), "{text}");
    }
    assert_eq!(read("pop_density;population", "4000;1500000"), Ok(1.5e6));
    assert_eq!(read("Population (2020 census)", "1500000"), Ok(1.5e6));
    assert_eq!(read("pop_density;population", "4000;"), read("notes", ""));
    for text in ["1.5", "0.250", "1.5 M", "-3"] {
        assert!(read("population", text).unwrap_err().contains("is not a population"), "{text}");
    }
    for heading in ["Population (millions)", "pop ('000)", "pop_density"] {
        assert!(read(heading, "2").unwrap_err().ends_with("and give numbers of people."), "{heading}");
    }
}

#[test]
fn a_heading_that_may_change_an_angles_meaning_is_refused() {
    assert_eq!(
        places("name,lat_deg,lat_min,lon\nA,1,30,2").unwrap_err(),
        "It is not clear how to read “LAT_DEG” and “LAT_MIN”. Head one column “latitude”, and give degrees north."
    );
    for heading in ["Longitude (°W)", "lon_rad"] {
        assert!(places(&format!("name,lat,{heading}\nA,1,2")).unwrap_err().ends_with("give degrees east."));
    }
}

#[test]
fn new_places_keep_the_traffic_that_they_had() {
    let mut demand = Preset::IRIDIUM.constellation().demand().clone();
    demand.set_traffic(sstdma::Pair::new(0, 1), 77).unwrap();
    let present = Preset::IRIDIUM.constellation().with_demand(demand).unwrap();
    let content =
        open::read(b"name,lat,lon\nQuito,0,-78\nMexico City,19,-99\nLos Angeles,34,-118").unwrap().unwrap();
    let (next, _) = content.completed(Some(&present), &Selection::default()).unwrap();
    assert_eq!((next.demand().traffic()[sstdma::Pair::new(2, 1)], next.design()), (77, present.design()));
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_file_that_is_cut_anywhere_never_gives_a_satellite_another_orbit(form in 0..5_usize, share in 0.0..1.0) {
        let text = &FORMS[form][..(FORMS[form].len() as f64 * share) as usize];
        let orbit = |set: &ElementSet| ["EPOCH", "MEAN_MOTION", "INCLINATION", "RA_OF_ASC_NODE"].map(|key| json!(set)[key].clone());
        for (set, whole) in read(text).unwrap_or_default().iter().zip(&read(JSON).unwrap()) {
            prop_assert_eq!(orbit(set), orbit(whole));
        }
    }
}
