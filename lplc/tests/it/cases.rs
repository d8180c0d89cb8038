//! Decks whose answers were worked out independently, in `expected.tsv`.

use crate::support::{data, example, lplc, text_of};
use serde_json::Value as Json;

fn deck(file: &str) -> String {
    let path = data("cases").join(file);
    if path.exists() { text_of(path) } else { example(file.trim_end_matches(".lpl")) }
}

fn column(list: &Json, field: &str) -> String {
    let exact =
        |number: &Json, infinity: &str| number["exact"].as_str().unwrap_or(infinity).to_owned();
    let cell = |item: &Json| match &item[field] {
        Json::Array(ends) => format!("{}..{}", exact(&ends[0], "-inf"), exact(&ends[1], "inf")),
        number => exact(number, "?"),
    };
    list.as_array().unwrap().iter().map(cell).collect::<Vec<_>>().join(" ")
}

fn assert_expected(flags: &str, through: Option<&str>) {
    for line in text_of(data("cases/expected.tsv")).lines().skip(1) {
        let expected: Vec<&str> = line.split('\t').collect();
        let source = match through {
            Some(_) if expected[0] == "errors.lpl" => continue,
            Some(emit) => lplc(&format!("compile - --emit {emit}"), deck(expected[0])).ok(),
            None => deck(expected[0]),
        };
        let (task, subtask) = expected[1].split_once('.').unwrap();
        let all = lplc(&format!("run - --format json --ranges {flags}"), source).json();
        let result = &all["tasks"][task.parse::<usize>().unwrap() - 1]["subtasks"]
            [subtask.parse::<usize>().unwrap() - 1];
        let (variables, constraints) = (&result["variables"], &result["constraints"]);
        let found = [
            result["status"].as_str().unwrap().into(),
            result["objective"]["exact"].as_str().unwrap_or("").into(),
            column(variables, "value"),
            column(constraints, "dual"),
            column(variables, "cost_range"),
            column(constraints, "rhs_range"),
        ];
        for (found, expected) in found.iter().zip(&expected[2..]).filter(|pair| !pair.1.is_empty())
        {
            assert_eq!(found, expected, "{line} with {flags}");
        }
        assert_eq!(result["proved"], true);
    }
}

#[test]
fn every_method_gives_every_expected_number() {
    for flags in ["", "--method big-m", "--method dual-simplex", "--backend revised --exact"] {
        assert_expected(flags, None);
    }
}

#[test]
fn the_ir_and_the_rewritten_deck_give_them_too() {
    assert_expected("", Some("ir"));
    assert_expected("", Some("lpl"));
    assert_expected("", Some("algebra"));
}

#[test]
fn the_papers_three_errors_are_where_it_says() {
    let ran = lplc("run - --format json", deck("errors.lpl"));
    let json = ran.json();
    let places = json["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| format!("{} {}:{}", each["severity"], each["line"], each["column"]));
    assert_eq!(
        places.collect::<Vec<_>>(),
        ["\"warning\" 3:18", "\"error\" 4:27", "\"error\" 14:1"]
    );
    assert_eq!(ran.code, 1);
    assert!(ran.err.contains("<stdin>:4:27"));
}

#[test]
fn the_papers_deck_is_within_the_strict_language() {
    let ran = lplc("check --strict -", example("irrigation"));
    assert_eq!((ran.code, &*ran.err), (0, ""));
}
