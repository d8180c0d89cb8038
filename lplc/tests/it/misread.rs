//! Traits of real files that are easy to misread or refuse. Each optimum is worked out by hand.

use crate::support::{data, lplc, text_of};
use lplc::{Program, ReadOptions, Settings};

/// The optimum or the status, and all the warnings.
fn answer(program: &Program) -> (String, String) {
    assert!(!program.has_errors(), "{:?}", program.diagnostics());
    let report = program.solve(&Settings::default());
    let solution = report.solution().unwrap();
    let optimum = solution.objective().map(|value| value.exact().unwrap().to_string());
    let warnings = program.diagnostics().iter().map(|each| format!("{each}\n")).collect();
    (optimum.unwrap_or(solution.answer.status().to_string()), warnings)
}

fn relaxed() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.relax = true;
    options
}

#[track_caller]
fn assert_answer(program: &Program, expected: &str, warning: &str, what: &str) {
    let (found, warnings) = answer(program);
    assert_eq!(found, expected, "{what}");
    assert!(
        warnings.contains(warning) && warning.is_empty() == warnings.is_empty(),
        "{what}: {warnings}"
    );
}

#[test]
#[rustfmt::skip]
fn each_file_has_its_answer_and_its_warning() {
    for (file, expected, warning) in [
        ("variable-named-end.lp", "10", ""),
        ("binary-fixed-at-zero.lp", "1", "relaxed"),
        ("binary-fixed-at-zero.mps", "-1", "relaxed"),
        ("hyphen-in-brackets.lp", "26", ""),
        ("hyphen-in-name.lp", "26", ""),
        ("negative-index.lp", "20", ""),
        ("transposed.lpl", "45", "looks transposed"),
        ("formula-as-name.lpl", "42", "only the objective's name"),
        ("mixed-case.txt", "42", "`X` and `x` are different"),
        ("e-names.lp", "infeasible", "`2e1` is read as the number 20"),
        ("sign-rows.lp", "20", "`x >= 0` adds a row"),
        ("range-1e30.lp", "unbounded", ""),
        ("range-1e30.mps", "unbounded", ""),
        ("bound-1e20.lp", "100000000000000000001", "HiGHS, CPLEX and Gurobi"),
        ("rhs-inf.mps", "-8", "no finite limit"),
        ("repeated-row-name.lp", "3", "renamed `demand_2`"),
        ("column-only-in-bounds.mps", "2", "`spare` is not a column"),
        ("empty-unnamed-row.lp", "1", "row of its own"),
        ("no-objective.lp", "0", "no objective"),
        ("lazy-constraint.lp", "4", ""),
        ("lazy-constraint.mps", "-5", ""),
        ("double-colon-row.lp", "8", ""),
        ("star-comments.mps", "3", ""),
        ("lp-solve-max-constant.mps", "22", ""),
        ("lp-solve-min-constant.mps", "2", "means plus"),
    ] {
        assert_answer(&Program::read(data("reading").join(file), &relaxed()).unwrap(), expected, warning, file);
    }
}

#[test]
#[rustfmt::skip]
fn so_has_each_variation() {
    let rows = |rows: &str| format!("Minimize\n obj: x\nSubject To\n {rows}\nEnd\n");
    let bounds = |lines: &str| format!("NAME\nROWS\n N z\n E c\nCOLUMNS\n x z -1 c 1\n y c 1\nRHS\n r c 9\n{lines}\nENDATA\n");
    for (text, expected, warning) in [
        (rows("gen <= 1\n gen - x <= -3"), "3", ""),
        (rows("bound = 2\n bound - 2 x <= -4"), "3", ""),
        (rows("a: x >= -9\nBounds -5 <= x"), "-5", ""),
        (rows("a: x - d[2025-01-01] - d(-1) - d[2025-01-01 08:00] >= 2"), "2", ""),
        (rows("a: -1e30 <= - x <= -2"), "2", ""),
        (rows("a: x >= 1\nLazy Constraints 2\n b: x >= 2\nUser Cuts\n c: x >= 3"), "3", ""),
        (rows("a: x + y >= 3\nBinary\n y\nBounds\n y <= 5"), "2", "relaxed"),
        (bounds("BOUNDS\n BV b x\n UP b x 5"), "-1", "relaxed"),
        (bounds("RANGES\n r c 1e30"), "unbounded", ""),
        (bounds("RANGES\n r c -Infinity"), "-9", ""),
    ] {
        assert_answer(&Program::compile(&*text, &relaxed()), expected, warning, &text);
    }
}

#[test]
fn lp_is_written_without_what_other_readers_refuse() {
    let file = text_of(data("reading/name-e1.mps"));
    for name in ["e1", "E", "e", "eel", "scenario", "pwlobj", "ints", "GENS", "bins"] {
        let written = lplc("compile - --emit lp", file.replace("e1", name)).ok();
        assert!(written.contains(&format!("- 3 C_{name} ")), "{written}");
    }
    assert!(lplc("compile - --emit lp", file.replace("e1", "east")).ok().contains("- 3 east "));
    let ranged = text_of(data("reading/two-sided-row.mps"));
    assert!(lplc("compile - --emit lp --dialect extended", &*ranged).err.contains("Clp misreads"));
    assert_eq!(lplc("compile - --emit lp", ranged).err, "");
}

/// The line of each error in `text`.
pub fn error_lines(text: &str) -> Vec<usize> {
    let program = Program::compile(text, &ReadOptions::default());
    program.diagnostics().iter().filter(|each| each.is_error()).map(|each| each.line).collect()
}

#[test]
fn one_run_reports_each_error_once() {
    let lp = "\\ three slips\nMaximize\n z: 3 * x\nSubject To\n a: x y\n  + z <= 4\n b: x <= 2\n c: 1,5 x <= 3\nBounds\n x <= y\nEnd\n";
    assert_eq!(error_lines(lp), [3, 5, 8, 10]);
    let mps = "NAME\nROWS\n N z\n L a\nCOLUMNS\n x b 1\n y b 1\n y a one\nRHS\n r a 1\nBOUNDS\n XX b x 1\nENDATA\n";
    assert_eq!(error_lines(mps), [6, 8, 12]);
}
