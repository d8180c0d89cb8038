//! Input past a limit, or simply mangled, gets a short refusal and never a crash.

use crate::exporting::AWKWARD;
use crate::support::{Folder, data, example, examples, files_in, lplc, text_of};
use lplc::{Format, Kind, Program, ReadOptions, Settings};
use std::io::Write;

#[track_caller]
fn assert_refused(input: impl Into<Vec<u8>>, words: &str) {
    let ran = lplc("run -", input);
    assert!(ran.code == 1 && ran.err.contains(words), "{words}: {:.2000}", ran.err);
    assert!(ran.err.len() < 2_000 && ran.out.len() < 10_000);
}

#[test]
fn each_limit_is_named() {
    let (digits, name, nested) = ("7".repeat(5_000_000), "N".repeat(256), "(".repeat(100_000));
    let mps = "NAME\nROWS\n N Z\nCOLUMNS\n NAMED Z 30\nENDATA";
    let ir = lplc("compile - --emit ir", mps).ok();
    for model in [
        &example("furniture").replace("CHAIR(", "NAMED("),
        mps,
        "Maximize 30 NAMED Subject To End",
        &ir,
    ] {
        assert_refused(model.replacen("30", &digits, 1), "limit of 1000 digits");
        assert_refused(model.replacen("30", "1E999999999", 1), "limit of ±1000");
        assert_refused(model.replacen("NAMED", &name, 1), "255 characters");
        assert_eq!(lplc("check -", model.replacen("NAMED", &name[1..], 1)).code, 0);
    }
    assert_refused(example("what-if").replace("(2F4.1)", &nested), "16 deep");
    assert_refused(
        example("what-if").replace("2F4.1", "9999(9999(9999(1X))),F4.1"),
        "limit of 100000",
    );
    assert_refused(example("furniture").replace("(30)", &nested), "invalid field");
    assert_refused(
        ir.replace("\"label\"", &format!("\"x\": {}", "[".repeat(100_000))),
        "not a valid IR file",
    );
}

fn packed(text: &str) -> Vec<u8> {
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    member.write_all(text.as_bytes()).unwrap();
    member.finish().unwrap()
}

#[test]
fn a_long_packed_file_is_read_to_its_end() {
    let blanks = packed(&(" ".repeat(1 << 20) + "\n")).repeat(65);
    let deck = packed(&format!("NOLIST\n{}", example("furniture")));
    let folder = Folder::with(&[]);
    std::fs::write(folder.path("long.lpl.gz"), [blanks, deck].concat()).unwrap();
    let result = folder.lplc("run long.lpl.gz --format json").json();
    assert_eq!(result["tasks"][0]["subtasks"][0]["objective"]["exact"], "540");
}

#[test]
fn input_past_a_gibibyte_is_refused_packed_or_not() {
    let member = packed(&" ".repeat(1 << 20));
    assert_refused(member.repeat(1025), "limit of 1 GiB");
    assert_refused(&member[..member.len() / 2], "damaged or cut short");
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.path("big.mps")).unwrap().set_len((1 << 30) + 1).unwrap();
    std::fs::write(folder.path("big.mps.gz"), member.repeat(1025)).unwrap();
    for name in ["big.mps", "big.mps.gz"] {
        assert!(folder.lplc(&format!("check {name}")).err.contains("limit of 1 GiB"));
    }
}

#[test]
fn messages_stop_after_a_while_and_later_tasks_still_run() {
    let ran = lplc("run - --format json", "TASKNAME\nOOPS\n".repeat(5_000) + &example("furniture"));
    assert_eq!(ran.json()["diagnostics"].as_array().unwrap().len(), 41);
    assert!(ran.err.contains("more than 40 errors"));
    assert_eq!(ran.json()["tasks"][5_000]["subtasks"][0]["objective"]["exact"], "540");
}

#[test]
fn mangled_input_never_panics() {
    const SCRAPS: [&str; 24] = [
        "\n", " ", "\t", "*", "\"", "(", ")", ",", ";", "/", "-", "é", "≤", "0", "9", "1E400", ":",
        "$", "\\", "\n*", "NO", "=", "inf", "\u{a0}",
    ];
    let mut seeds: Vec<(Kind, String)> = examples()
        .iter()
        .chain([&data("v1/deck.lpl")])
        .map(|path| (Kind::Deck, text_of(path)))
        .collect();
    seeds.extend([(Kind::Deck, AWKWARD.into()), (Kind::Ir, text_of(data("v1/run.json")))]);
    for (kind, extension) in [(Kind::Mps, "mps"), (Kind::Lp, "lp")] {
        seeds.extend(files_in(data("formats"), extension).iter().map(|path| (kind, text_of(path))));
    }
    for (kind, file) in [
        (Kind::Table, "table.csv"),
        (Kind::LpSolve, "lp-solve-format-after-comment.lp"),
        (Kind::Lindo, "lindo-free-after-end.lp"),
        (Kind::Algebra, "textbook.lpl"),
    ] {
        seeds.push((kind, text_of(data("reading").join(file))));
    }
    let (mut random, mut refused) = (fastrand::Rng::with_seed(7), 0);
    for round in 0..6_000 {
        let (kind, seed) = &seeds[round % seeds.len()];
        let mut text: Vec<char> = seed.chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len());
            text.splice(
                at..text.len().min(at + random.usize(0..4)),
                SCRAPS[random.usize(..SCRAPS.len())].chars(),
            );
        }
        let (mut options, mut settings) = (ReadOptions::default(), Settings::default());
        (options.kind, options.strict, settings.interactive) =
            (Some(*kind), round % 7 == 0, round % 5 == 0);
        let program = Program::compile(text.into_iter().collect::<String>(), &options);
        refused += usize::from(program.has_errors());
        assert!(
            program.diagnostics().iter().all(|message| message.line >= 1
                && message.excerpt.get(message.marked.clone()).is_some())
        );
        let format =
            [Format::Html, Format::Text, Format::Json, Format::Markdown, Format::Latex][round % 5];
        assert!(!program.solve(&settings).render(format).is_empty());
    }
    assert!((1_000..5_500).contains(&refused), "{refused}");
}
