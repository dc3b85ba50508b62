//! Class lists, as teachers gather them from mails, forms and spreadsheets.

use sstdma::link;
use sstdma_operations::ClassList;

const LINK: &str = "https://example.org/#v1=Ab-C_d";

fn read(bytes: impl AsRef<[u8]>) -> ClassList {
    ClassList::read(bytes.as_ref()).unwrap().unwrap()
}

/// Each row, with "✓" for the usual link. In the text, @ stands for that link.
fn rows(text: &str) -> Vec<String> {
    let row = |(name, link): (String, Option<String>)| format!("{name}: {}", link.unwrap_or_default());
    read(text.replace('@', LINK)).links.into_iter().map(|link| row(link).replace("v1=Ab-C_d", "✓")).collect()
}

#[test]
fn a_list_is_read_in_any_encoding() {
    let wide: Vec<u8> =
        format!("\u{feff}Zoë\t{LINK}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(wide).links, [("Zoë".into(), Some("v1=Ab-C_d".into()))]);
    assert_eq!(read([b"Ren\xe9e M\xfcller;", LINK.as_bytes()].concat()).links[0].0, "Renée Müller");
}

#[test]
fn a_header_its_titles_and_comments_are_skipped_but_no_student_is() {
    for above in
        ["Week three\n\nName;Share link", "Timestamp,Email,Homework 3 link", "Nom;Lien", "sep=;", "# 3B"]
    {
        assert_eq!(rows(&format!("{above}\nAda;\nBen;@")), ["Ada: ", "Ben: ✓"], "{above}");
    }
    assert_eq!(
        read(format!("Week three\n\nName;Link\nBen;{LINK}")).notes,
        ["Skipped lines 1 (“Week three”) and 3 (“Name Link”), above the list."]
    );
    assert_eq!(rows("Student A, no link\n#2\nBen @"), ["Student A no link: ", "#2: ", "Ben: ✓"]);
}

#[test]
fn a_name_may_stand_anywhere_beside_its_link() {
    for line in [
        "Ada:@",
        "Ada=@",
        "Ada - @.",
        "@:Ada",
        "Ada：@",
        "[Ada](@)",
        "Ada [@](@)",
        "Ada: @ <@>",
        "Ada:example.org/#v1=Ab-C_d",
    ] {
        assert_eq!(rows(line), ["Ada: ✓"], "{line}");
    }
    assert_eq!(rows("Ada\n@\n\nBen\nChi:\n@"), ["Ada: ✓", "Ben: ", "Chi: ✓"]);
    assert_eq!(rows("Ada\n@\n@"), ["Ada: ", "line 2: ✓", "line 3: ✓"]);
}

#[test]
fn every_link_of_a_line_is_found() {
    for between in [" ", ",", "", "/", " and "] {
        let name = if between == " and " { "Ada and" } else { "Ada" };
        assert_eq!(
            rows(&format!("Ada @{between}@e")),
            [format!("{name}, link 1: ✓"), format!("{name}, link 2: ✓e")]
        );
    }
}

#[test]
fn a_link_is_found_however_a_mail_service_has_wrapped_it() {
    for wrapped in [
        "https://mail.example/?url=https%3A%2F%2Fexample.org%2F%23v1%3DAb%2DC%5Fd&data=05%7C02%7Cada&reserved=0",
        "https://mail.example/?q=https://other.example/?url%3Dhttps%253A%252F%252Fexample.org%2523v1%253DAb-C_d%26x%3D1&sa=D",
        "https://mail.example/v2/url?u=https-3A__example.org_-23v1-3DAb-2DC-5Fd&d=DwMF",
        "https://mail.example/v3/__https://example.org/*v1=Ab-C_d__;Iw!!Ab!cd$",
        "https://example.org/#v1%3DAb-%0D%0AC_d?utm_source=chat",
        r"https://example.org/#v1=Ab-C\_d",
    ] {
        assert_eq!(rows(&format!("Ada;{wrapped}\nBen @ <{wrapped}>")), ["Ada: ✓", "Ben: ✓"], "{wrapped}");
    }
}

#[test]
fn a_folded_link_is_joined_and_the_next_name_is_left_alone() {
    let fragment = link::pack(&format!("{:?}", (0..200).collect::<Vec<_>>()));
    let line = format!("Ada https://example.org/#{fragment}");
    for width in [64, 72, 76, line.len() / 2, line.len()] {
        let pieces: Vec<&str> =
            line.as_bytes().chunks(width).map(|piece| str::from_utf8(piece).unwrap()).collect();
        let expected = [("Ada".into(), Some(fragment.clone())), ("Ben".into(), None)];
        assert_eq!(read(pieces.join("\n") + "\nBen").links, expected, "{width}");
    }
}

#[test]
fn other_files_are_no_class_lists_and_a_huge_one_is_refused() {
    for file in [&format!("{{\"name\": \"{LINK}\"}}"), "# v1=3\n0,3\n4,0", "Ada https://example.org/"] {
        assert!(ClassList::read(file.as_bytes()).is_none(), "{file}");
    }
    let huge = ClassList::read((format!("{LINK}\n") + &"a\n".repeat(100_000)).as_bytes());
    assert!(huge.unwrap().unwrap_err().message.contains("limit of 100,000 lines"));
}
