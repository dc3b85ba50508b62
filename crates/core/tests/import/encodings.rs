//! One text in many encodings.

use sstdma::import::{self, Content, Hints, Topic};

use crate::samples::sample;
use crate::{LABELLED, answering, assert_usual, read, read_with};

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let forms = |text: String| -> [Vec<u8>; 5] {
        [
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
            text.into_bytes(),
        ]
    };
    [text.into(), format!("\u{feff}{text}")].into_iter().flat_map(forms).collect()
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for file in unicode_forms(&LABELLED.replace("Oslo", "東京")) {
        assert_usual(file, Some(["東京", "Lima", "Pune"]), "");
    }
    let scenario = sample("stranded.json");
    let clean = import::read(&scenario, &Hints::default()).unwrap();
    for file in unicode_forms(str::from_utf8(&scenario).unwrap()) {
        assert_eq!(import::read(&file, &Hints::default()).unwrap(), clean);
    }
}

#[test]
fn code_pages_are_guessed_with_a_note() {
    let pages = [
        (encoding_rs::WINDOWS_1252, ["Zürich", "Málaga", "Orléans"]),
        (encoding_rs::WINDOWS_1251, ["Москва", "Казань", "Самара"]),
        (encoding_rs::SHIFT_JIS, ["東京", "さいたま", "大阪"]),
        (encoding_rs::GBK, ["北京", "上海", "广州"]),
        (encoding_rs::EUC_KR, ["서울", "부산", "대구"]),
    ];
    for (encoding, zones) in pages {
        let text = LABELLED.replace("Oslo", zones[0]).replace("Lima", zones[1]).replace("Pune", zones[2]);
        assert_usual(encoding.encode(&text).0, Some(zones), &format!("read as {}", encoding.name()));
    }
}

#[test]
fn a_code_page_can_be_chosen() {
    let file = b"from,to,slots\nZ\x9Frich,Bern,3\n";
    assert_eq!(read_with(file, &answering(Topic::Encoding, "macintosh")).0.zones[0], "Zürich");
    let error = import::read(file, &answering(Topic::Encoding, "morse")).unwrap_err();
    assert_eq!((error.code(), error.choices()[0].topic), ("unknown-option", Topic::Encoding));
}

#[test]
fn a_stray_byte_does_not_spoil_the_utf_8_around_it() {
    assert_eq!(read(b"from,to,slots\nZ\xFCrich,S\xC3\xA3o Paulo,3\n").0.zones, ["Zürich", "São Paulo"]);
}

#[test]
fn a_scenario_may_have_a_code_page() {
    let text = String::from_utf8(sample("stranded.json")).unwrap().replace("London", "Zürich");
    let import = import::read(&encoding_rs::WINDOWS_1252.encode(&text).0, &Hints::default()).unwrap();
    assert_eq!(import.content, Content::Scenario(sstdma::format::read_scenario(text.as_bytes()).unwrap()));
}
