//! Places in files that are not the plainest table.

use serde_json::{Value, json};
use sstdma::import::Hints;
use sstdma_orbit::City;
use sstdma_orbit::open::{self, Content, Opened};

const TWO: [&str; 2] = ["Quito -0.25 -78.5", "Accra 5.625 -0.125"];

fn cities(file: impl AsRef<[u8]>) -> Result<(Vec<City>, String), String> {
    let opened = open::read_with(file.as_ref(), &Hints::default()).expect("the file is known");
    let Opened { content: Content::Places(cities), notes, .. } = opened.map_err(|error| error.to_string())?
    else {
        panic!()
    };
    Ok((cities, notes.join(" ")))
}

/// Each place as its name, latitude and longitude, and the notes as one text.
fn places(file: impl AsRef<[u8]>) -> (Vec<String>, String) {
    let (cities, notes) = cities(file).unwrap();
    (
        cities.iter().map(|city| format!("{} {} {}", city.name, city.place.lat, city.place.lon)).collect(),
        notes,
    )
}

fn point(properties: &Value, lon: f64, lat: f64) -> Value {
    json!({"type": "Feature", "properties": properties, "geometry": {"type": "Point", "coordinates": [lon, lat, 12]}})
}

#[test]
fn a_side_counts_under_any_heading_and_in_words() {
    for text in [
        "name,lat,dir,lon,dir\nQuito,0.25,S,78.5,W\nAccra,5.625,N,0.125,W",
        "name,,lat,,lon\nQuito,South,0.25,West,78.5\nAccra,,5.625,West,0.125",
        "name,lat,lon\nQuito,0.25 South,78.5° West\nAccra,N 5.625,W0.125",
        "name,lat,lon,a,b\nQuito,0.25,78.5,S,W\nAccra,5.625,0.125,N,W",
        "name,lat,lon,quadrant\nQuito,0.25,78.5,SW\nAccra,5.625,0.125,NW",
        "name,lat,lon\nQuito,0-15-00S,078-30-00W\nAccra,5-37-30N,000-07-30W",
        "Ort;Breite;Länge\nQuito;-0,25;-78,5\nAccra;5,625;-0,125",
    ] {
        assert_eq!(places(text).0, TWO, "{text}");
    }
    assert!(cities("name,lat,ns,lon\nA,-1,N,2").unwrap_err().contains("its side says otherwise"));
    assert!(cities("name,lat,lon\nA,1 E,2").unwrap_err().contains("“1 E” is not an angle"));
}

#[test]
fn headings_may_run_together_or_have_a_word_before_them() {
    for header in
        ["StationID,StationName,LatDeg,LonDeg", "id,ground_station_name,gs_latitude,decimalLongitude"]
    {
        assert_eq!(
            places(format!("{header}\nG-1,Quito,-0.25,-78.5\nG-2,Accra,5.625,-0.125")).0,
            TWO,
            "{header}"
        );
    }
    assert!(open::read(b"name,lat,west_lon\nA,1,2").is_none());
    assert!(cities("name,lat,min,lon,min\nA,1,30,2,30").unwrap_err().contains("the minutes have a column"));
    assert!(cities("name,a_lat,b_lat,lon\nA,1,2,3").unwrap_err().contains("“A_LAT” and “B_LAT”"));
}

#[test]
fn a_row_that_sums_up_or_repeats_the_header_is_no_place() {
    for last in ["3,Total,5.375,-78.625", ",Average:,2.7,-39.3", "id,name,lat,lon"] {
        let (read, notes) =
            places(format!("id,name,lat,lon\n1,Quito,-0.25,-78.5\n2,Accra,5.625,-0.125\n{last}"));
        assert!(read == TWO && notes.contains("Skipped row 4"), "{last}");
    }
}

#[test]
fn a_list_of_objects_is_read_as_a_table_is() {
    let list = json!([{"city": "Quito", "lat": -0.25, "lng": "78.5 W"}, {"city": "Accra", "lat": 5.625, "lng": -0.125}]);
    assert_eq!(places(list.to_string()).0, TWO);
}

#[test]
fn a_table_with_no_header_is_places_only_if_it_cannot_be_traffic() {
    for text in [
        "Quito,-0.25,-78.5\nAccra,5.625,-0.125",
        "# Our sites\n0,Quito,-0.25,-78.5,2850\n1,Accra,5.625,-0.125,61",
        "Quito,EC,-0.25,-78.5\nAccra,GH,5.625,-0.125",
        "-0.25\t-78.5\tQuito\n5.625\t-0.125\tAccra",
        "Quito;0°15′S;78°30′W\nAccra;5°37′30″N;0°7′30″W",
    ] {
        let (places, notes) = places(text);
        assert!(places == TWO && notes.contains("taken for the latitude"), "{text}\n{places:?} {notes}");
    }
    let (turned, notes) = places("Perth,115.75,-31.5\nQuito,-78.5,-0.25");
    assert!(turned[0] == "Perth -31.5 115.75" && notes.contains("taken for the longitude"));
    for traffic in [
        "A,0.5,1.5\nB,2.5,0.5",
        "A,0,-3\nB,4,0",
        "A,B,1.5,2.5\nB,A,3.5,4.5\nA,C,1.5,0.5",
        "name,x,y\nQuito,-78.5,-0.25\nAccra,-0.125,5.625",
        "A,0.0,1.5,2.5\nB,1.5,0.0,2.5\nC,3.5,1.5,0.0",
    ] {
        assert!(open::read(traffic.as_bytes()).is_none(), "{traffic}");
    }
}

#[test]
fn places_of_one_name_are_told_apart_and_a_repeated_one_counts_once() {
    let (named, notes) =
        places("city,country,state,lat,lon\nPerth,AU,WA,-32,116\nPerth,AU,TAS,-41,147\nLima,PE,,-12,-77");
    assert_eq!(named, ["Perth (WA) -32 116", "Perth (TAS) -41 147", "Lima -12 -77"]);
    assert!(notes.contains("“Perth (WA)” and “Perth (TAS)”"), "{notes}");
    let (numbered, notes) = places("name,lat,lon\nA,1,2\nA (1),3,4\nA,5,6\nA,1,2");
    assert_eq!(numbered, ["A (2) 1 2", "A (1) 3 4", "A (3) 5 6"]);
    assert!(notes.contains("more than once"), "{notes}");
}

#[test]
fn of_too_many_places_the_largest_are_taken() {
    let rows =
        (0..300).map(|at| format!("P{at},1,{at},{}\n", 1000 + at * 7 % 300)).collect::<Vec<_>>().concat();
    let (kept, notes) = cities(format!("name,lat,lon,population\n{rows}")).unwrap();
    assert!(kept.len() == 256 && kept.iter().all(|city| city.population >= 1044.0));
    assert!(kept.is_sorted_by_key(|city| city.place.lon as u32));
    assert!(notes.contains("300 places, and the limit is 256") && notes.contains("1,044"), "{notes}");
    assert!(cities(format!("name,lat,lon,height\n{rows}")).unwrap_err().contains("give each a population"));
}

#[test]
fn of_natural_earths_populations_the_one_in_people_is_taken() {
    let (read, notes) =
        cities("NAME,LATITUDE,LONGITUDE,POP1950,POP_MIN,POP_MAX\nA,1,2,3,40000,50000").unwrap();
    assert!(read[0].population as u64 == 50_000 && notes.contains("“POP_MAX”"), "{notes}");
}

#[test]
fn the_points_of_a_map_are_places() {
    let line =
        json!({"type": "Feature", "properties": null, "geometry": {"type": "LineString", "coordinates": []}});
    let features = [
        point(&json!({"NAME": "Quito", "pop_max": 1_701_000, "pop_min": 5}), -78.5, -0.25),
        line,
        point(&json!({"NAME": "Accra", "pop_max": null}), -0.125, 5.625),
    ];
    let mut map = json!({"type": "FeatureCollection", "features": features});
    let (read, notes) = places(map.to_string());
    assert!(read == TWO && notes.contains("Skipped 1 feature"), "{read:?} {notes}");
    assert_eq!(cities(map.to_string()).unwrap().0[0].population as u64, 1_701_000);

    map["features"][2]["properties"] = json!({});
    assert!(cities(map.to_string()).unwrap_err().starts_with("In \"features[2]\": the place has no name."));
    map["crs"] = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}});
    assert!(cities(map.to_string()).unwrap_err().contains("3857"));
}

#[test]
fn a_typed_city_is_found_without_its_accents_or_is_suggested() {
    for (typed, name) in [("Sao Paulo", "São Paulo"), (" bogota ", "Bogotá"), ("CHISINAU", "Chișinău")] {
        assert_eq!(City::named(typed).unwrap().name, name);
    }
    for (typed, name) in [("Delhi", "New Delhi"), ("Lodnon", "London"), ("Paris, France", "Paris")] {
        assert_eq!((City::named(typed), &*City::like(typed)[0].name), (None, name));
    }
    assert_eq!((City::like("Qqqqqq"), City::like(""), City::named("")), (vec![], vec![], None));
}
