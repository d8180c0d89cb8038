//! Files as people really save them give the same result as a clean copy.

use crate::support::{example, lplc, problem};
use std::io::Write;

const CAFE: &str = "TASKNAME CAFÉ\nVARIABLES \"thé vert\"(-2.5) Y(-1)\nCONSTRAINTS A < 4 B > -12\n1 1\n-22.5 0\nMINIMIZE\nTASKEND\nSTOPRUN\n";

fn variants(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let lines = |change: &dyn Fn(&str) -> String| {
        clean.lines().map(change).collect::<String>().into_bytes()
    };
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(clean.as_bytes()).unwrap();
    vec![
        ("byte-order mark", format!("\u{feff}{clean}").into()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{}", clean.replace('\n', "\r\n")), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(clean, u16::to_le_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(clean).0.into()),
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("Ctrl-Z", format!("{clean}\u{1a}").into()),
        ("no final newline", clean.trim_end().into()),
        ("padding", lines(&|line| format!("{line:80}\n"))),
        ("indented", lines(&|line| format!("    {line}\n"))),
        ("indented by a tab", lines(&|line| format!("\t{line}\n"))),
        (
            "word processor",
            clean
                .replace(' ', "\u{a0}")
                .replace('-', "−")
                .replacen('"', "“", 1)
                .replacen('"', "”", 1)
                .into(),
        ),
        ("gzip", gzip.finish().unwrap()),
        ("blank lines", lines(&|line| format!("\n{line}\n  \n"))),
        (
            "tabs",
            clean.replace("thé vert", "\0").replace(' ', "\t").replace('\0', "thé vert").into(),
        ),
    ]
}

fn assert_variants(clean: &str, except: &[&str]) {
    let answers = |bytes: Vec<u8>| {
        let ran = lplc("run - --format json", bytes);
        (
            ran.err.clone(),
            ran.json()["tasks"]
                .as_array()
                .unwrap()
                .iter()
                .map(|task| task["subtasks"].clone())
                .collect::<Vec<_>>(),
        )
    };
    let expected = answers(clean.into());
    assert_eq!(expected.0, "");
    for (name, bytes) in variants(clean).into_iter().filter(|variant| !except.contains(&variant.0))
    {
        assert_eq!(answers(bytes), expected, "{name} of\n{clean}");
    }
}

#[test]
fn every_reader_takes_every_way_of_saving() {
    assert_variants(CAFE, &[]);
    assert_variants(&example("irrigation"), &[]);
    // In fixed fields, columns and blank cards are data.
    assert_variants(&example("what-if"), &["blank lines", "tabs"]);
    for emit in ["mps", "fixed-mps", "lp"] {
        assert_variants(
            &lplc(&format!("compile - --emit {emit} --select 1.1"), example("irrigation")).ok(),
            &[],
        );
    }
    assert_eq!(
        lplc("run - --format json", encoding_rs::WINDOWS_1252.encode(CAFE).0).json()["tasks"][0]["label"],
        "CAFÉ"
    );
}

#[test]
fn a_deck_in_lower_case_is_the_same_deck() {
    let report = |deck: String| lplc("run - --format json", deck).ok().to_lowercase();
    assert_eq!(report(example("irrigation").to_lowercase()), report(example("irrigation")));
}

#[test]
fn a_matrix_may_be_pasted_from_a_spreadsheet() {
    let matrices = [
        "1\t1\n-22,5\t0",
        "1;1\n-22,5;0",
        "1,1\n-22.5,0",
        "1, 1\n-22.5, 0",
        "1;1;\n;;\n-22,50;0;",
        "1\t1\t\n-22.5\t\t0",
        "1,\t1\n-22.5,\t0",
    ];
    for matrix in matrices {
        let pasted = CAFE.replace("1 1\n-22.5 0", matrix);
        assert_eq!(
            (problem(&*pasted), lplc("check -", &*pasted).err),
            (problem(CAFE), String::new()),
            "{matrix:?}"
        );
    }
    let list = CAFE
        .replace("CONSTRAINTS", "FORMAT FREE LIST\nCONSTRAINTS")
        .replace("1 1\n-22.5 0", "A;\"thé vert\";1\nA,Y,1\nB\t\"thé vert\"\t-22,5");
    assert_eq!(problem(list), problem(CAFE));
}

#[test]
fn another_code_page_gets_a_warning() {
    let deck = CAFE.replace("CAFÉ", "КАФЕ").replace('é', "e");
    let ran = lplc("check -", encoding_rs::WINDOWS_1251.encode(&deck).0);
    assert!(ran.code == 0 && ran.err.contains("another code page") && ran.err.contains(":1:10"));
    assert_eq!(lplc("check -", deck.replace("КАФЕ", "ÉÉÉ")).err, "");
}
