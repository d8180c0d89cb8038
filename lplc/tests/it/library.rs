//! The library gives what the command line gives.

use crate::support::{examples, lplc, text_of};
use lplc::{Builder, Format, Program, Settings};

/// A cycle of rows in `count` variables.
fn cycle(count: usize) -> String {
    let terms: String = (0..count).map(|index| format!(" + x{index}")).collect();
    let rows =
        (0..count).map(|row| format!(" 3 x{row} + x{} <= {}\n", (row + 1) % count, 7 + row % 5));
    format!("Maximize {terms} Subject To\n{}End", rows.collect::<String>())
}

#[test]
fn every_format_is_rendered_as_the_command_line_does() {
    let formats = [
        (Format::Html, "html"),
        (Format::Text, "text"),
        (Format::Json, "json"),
        (Format::Markdown, "markdown"),
        (Format::Latex, "latex"),
    ];
    for model in examples().iter().map(text_of).chain([cycle(60), cycle(400)]) {
        let report = Program::compile(&*model, &Default::default()).solve(&Settings::default());
        for (format, name) in formats {
            let printed = lplc(&format!("run - --format {name}"), &*model).ok();
            assert!(report.render(format) == printed, "{name} of\n{model}");
        }
    }
}

#[test]
fn a_page_logs_pivots_only_for_a_small_model() {
    let has_log = |count| {
        let mut settings = Settings::default();
        settings.interactive = true;
        let report = Program::compile(cycle(count), &Default::default()).solve(&settings);
        report.render(Format::Json).contains("\"entering\"")
    };
    assert!(has_log(60) && !has_log(400));
}

#[test]
fn a_cancelled_solve_stops_on_every_backend() {
    let program = Program::compile(cycle(40), &Default::default());
    for name in ["tableau", "revised", "microlp"] {
        let mut settings = Settings::default();
        let stop = settings.cancel.clone();
        settings.backend = Some(lplc::backends::named(name).unwrap());
        settings.observer = Some(std::sync::Arc::new(move |_| stop.cancel()));
        let report = program.solve(&settings);
        let status = report.solutions().next().unwrap().answer.status();
        assert_eq!(status, lplc::ir::Status::Cancelled, "{name}");
        assert!(report.render(Format::Html).contains("the solve was stopped"));
    }
}

#[test]
fn a_builder_names_each_mistake() {
    let built = |finish: fn(&mut Builder)| {
        let mut model = Builder::maximize("Z");
        model.variable("X", 0.1);
        finish(&mut model);
        model.build().map_err(|error| error.to_string())
    };
    let twice = built(|model| _ = model.constraint("C", [("X", 1), ("X", 2)]).equal_to("1/7"));
    let report = twice.unwrap().solve(&Settings::default());
    assert_eq!(
        report.solution().unwrap().objective().unwrap().exact().unwrap().to_fraction(),
        "1/210"
    );

    let mistake = |finish| built(finish).unwrap_err();
    assert!(
        mistake(|model| _ = model.constraint("C", [("Y", 1)]).at_most(1)).contains("`Y` is not")
    );
    assert!(mistake(|model| _ = model.constraint("C", [("X", 1)])).contains("`C` needs a limit"));
    assert!(mistake(|model| _ = model.variable("X", 1)).contains("`X` is used twice"));
    assert!(mistake(|model| _ = model.variable("Y", 1).at_most(f64::NAN)).contains("in `Y`"));
    assert_eq!(Builder::minimize("Z").build().err(), Some(lplc::BuildError::Empty));
}
