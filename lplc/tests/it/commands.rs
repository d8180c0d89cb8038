//! The command line: exit statuses, files, snapshots and the tutor.

use crate::support::{Folder, data, example, finish, lplc, result, snapshot, text_of};
use std::io::Write;

#[test]
fn wrong_usage_and_missing_files_exit_with_2() {
    let folder = Folder::with(&[("m.lpl", &example("what-if"))]);
    let wrong = [
        "",
        "chek m.lpl",
        "absent.lpl",
        "m.lpl --backend gurobi",
        "m.lpl --tableaux some",
        "m.lpl --time-limit nan",
        "m.lpl -o no/such/folder.txt",
        "compile m.lpl --emit mps --select 1.9",
        "compile m.lpl --emit mps -o one.mps",
        "example nothing",
        "tutor -",
        "check m.lpl absent.lpl",
    ];
    for arguments in wrong {
        let ran = folder.lplc(arguments);
        assert!(ran.code == 2 && !ran.err.is_empty() && ran.out.is_empty(), "{arguments}: {ran:?}");
    }
}

#[test]
fn several_subtasks_are_listed_selected_or_written_to_a_folder() {
    let folder = Folder::with(&[("m.lpl", &example("what-if"))]);
    assert!(folder.lplc("compile m.lpl --emit lp").err.contains("1.6 MINIMIZE DUAL TRIPLE"));
    folder.lplc("compile m.lpl --emit lp -o out").ok();
    for (index, optimum) in (1..).zip(["36", "51", "24", "45", "60", "108"]) {
        let file = text_of(folder.path(&format!("out/m-1.{index}.lp")));
        assert_eq!(file, folder.lplc(&format!("compile m.lpl --emit lp --select 1.{index}")).ok());
        assert_eq!(result("", file)["objective"]["exact"], optimum);
        assert_eq!(
            result("", folder.lplc(&format!("compile m.lpl --emit lpl --select 1.{index}")).ok())["objective"]
                ["exact"],
            optimum
        );
    }
}

#[test]
fn the_format_follows_the_output_file_and_flags_override_the_deck() {
    let folder = Folder::with(&[("m.lpl", &example("furniture"))]);
    for (name, start) in [
        ("r.json", "{"),
        ("r.html", "<!doctype"),
        ("r.md", "# CHAIRS"),
        ("r.tex", "\\documentclass"),
        ("r.txt", "===="),
    ] {
        assert_eq!(folder.lplc(&format!("m.lpl -o {name}")).ok(), "");
        assert!(text_of(folder.path(name)).starts_with(start));
    }
    let report = folder.lplc("--numbers f m.lpl --tableaux no --dual").ok();
    assert!(
        report.contains("MINIMIZE DUAL")
            && report.contains("540.0000")
            && !report.contains("Tableau 0")
    );
    assert_eq!(result("--sense min", example("furniture"))["objective"]["exact"], "0");
}

#[test]
fn a_file_is_packed_or_doubted_by_its_extension() {
    let folder = Folder::with(&[("m.lpl", &example("transport")), ("m.mps", &example("diet"))]);
    folder.lplc("compile m.lpl --emit mps -o m.mps.gz").ok();
    assert!(std::fs::read(folder.path("m.mps.gz")).unwrap().starts_with(&[0x1f, 0x8b]));
    assert!(folder.lplc("m.mps.gz").ok().contains(" is 445."));
    for (arguments, is_doubted) in [
        ("m.lpl --format json -o r.html", true),
        ("m.lpl -o r.mps", true),
        ("compile m.lpl --emit lp -o r.mps.gz", true),
        ("compile m.lpl --emit ir -o r.json", false),
        ("m.lpl --format html -o r.out", false),
    ] {
        assert_eq!(
            folder.lplc(arguments).err.contains("not the format"),
            is_doubted,
            "{arguments}"
        );
    }
    assert!(folder.lplc("m.mps").err.contains("looks like a `.lpl` file"));
    assert!(folder.lplc("m.mps.gz --strict --dual").err.contains("with an equation"));
}

#[test]
fn the_input_and_earlier_output_are_never_lost() {
    let folder = Folder::with(&[
        ("m.lpl", &example("furniture")),
        ("bad.lpl", "TASKNAME\nOOPS"),
        ("old.txt", "precious"),
    ]);
    std::fs::hard_link(folder.path("m.lpl"), folder.path("link.lpl")).unwrap();
    for arguments in [
        "m.lpl -o m.lpl",
        "m.lpl -o link.lpl",
        "compile m.lpl --emit lpl -o ./m.lpl",
        "compile m.lpl --emit lpl -o .",
    ] {
        assert_eq!(folder.lplc(arguments).code, 2, "{arguments}");
    }
    assert_eq!(folder.lplc("compile bad.lpl --emit mps -o old.txt").code, 1);
    assert_eq!(folder.lplc("bad.lpl -o old.txt").code, 1);
    assert_eq!(
        (text_of(folder.path("m.lpl")), text_of(folder.path("old.txt"))),
        (example("furniture"), "precious".into())
    );
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_half_way_leaves_the_old_file_whole() {
    let script = format!(
        "trap '' XFSZ; ulimit -f 2; exec '{}' m.lpl -o old.txt",
        env!("CARGO_BIN_EXE_lplc")
    );
    let folder = Folder::with(&[
        ("m.lpl", &example("irrigation")),
        ("old.txt", "precious"),
        ("full.sh", &script),
    ]);
    let ran = folder.program("sh full.sh");
    assert!(ran.code == 2 && ran.err.contains("cannot write old.txt"), "{ran:?}");
    assert_eq!(
        (text_of(folder.path("old.txt")), std::fs::read_dir(folder.path("")).unwrap().count()),
        ("precious".into(), 3)
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    use std::process::{Command, Stdio};
    let mut child = Command::new(env!("CARGO_BIN_EXE_lplc"))
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(example("irrigation").as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn tasks_solved_side_by_side_give_the_same_bytes() {
    let deck = text_of(data("cases/traps.lpl"));
    for flags in ["", "--format html", "--backend revised --format json"] {
        let first = lplc(&format!("- {flags}"), &*deck).ok();
        assert!((0..4).all(|_| lplc(&format!("- {flags}"), &*deck).out == first));
    }
}

#[test]
fn auto_chooses_by_size_and_by_what_is_asked() {
    let model = |count: usize, rows: usize| {
        let terms: String = (0..count).map(|index| format!(" + x{index}")).collect();
        format!(
            "Maximize {terms} Subject To\n{terms} <= 7\n{}End",
            (1..rows).map(|row| format!(" x{row} <= 9\n")).collect::<String>()
        )
    };
    assert_eq!(result("", model(99, 1))["backend"], "tableau");
    assert_eq!(result("", model(100, 1))["backend"], "revised");
    assert_eq!(result("--summary", model(100, 1))["backend"], "tableau");
    let past = lplc("- --tableaux last", model(501, 500));
    assert!(
        past.out.contains("by the revised simplex method")
            && past.err.contains("cannot honour TABLEAUX")
            && past.err.contains("250000")
    );
    let forced = lplc("- --backend tableau", model(501, 500));
    assert!(forced.code == 3 && forced.err.contains("250000"));
}

fn tutor(name: &str, flags: &str, moves: &str) -> String {
    finish(
        Folder::with(&[("m.lpl", &example(name))])
            .command(&format!("tutor m.lpl {flags}"))
            .write_stdin(moves),
    )
    .ok()
}

#[test]
fn the_tutor_takes_legal_moves_and_explains_the_others() {
    let moves = "undo\nTABLE s[WOOD]\nCHAIR POLISH\ns[WOOD] s[LABOUR]\nCHAIR TABLE\nsofa wood\nhint\nchair, labour\nundo\nCHAIR\nLABOUR\nauto\nquit\nhint\n";
    let out = tutor("furniture", "", moves);
    let squeezed = out.split_whitespace().collect::<Vec<_>>().join(" ");
    let expected = [
        "no move to undo",
        "would make s[POLISH] negative",
        "The entry is 0",
        "in the basis already",
        "TABLE is not in the basis",
        "`sofa` is neither",
        "TABLE enters",
        "another column improves the objective faster",
        "30 CHAIR 12 | 1 2/3 0 1/3 0",
        "The maximum of PROFIT is 540. CHAIR = 8, TABLE = 6",
    ];
    expected.iter().for_each(|phrase| assert!(squeezed.contains(phrase), "{phrase} in\n{out}"));
    assert!(out.ends_with("quit\n"));
    snapshot("tutor", "tutor m.lpl", &format!("{}{moves}", example("furniture")), &out);
}

#[test]
fn the_tutor_reaches_every_kind_of_end() {
    assert!(
        tutor("diet", "", "OATS ENERGY\nMILK PROTEIN\n").contains("The minimum of COST is 114/5")
    );
    assert!(
        tutor("dual-simplex", "", "NORTH LOW\nstep\nauto").contains("The minimum of COST is 68.")
    );
    assert!(tutor("infeasible", "", "auto").contains("infeasible"));
    assert!(tutor("unbounded", "--method big-m", "auto").contains("unbounded"));
    assert!(tutor("cycling", "--pivot-rule naive", "auto").contains("again"));
}

#[test]
#[ignore = "needs util-linux's script, for a terminal"]
fn the_tutor_takes_every_line_that_is_typed_ahead() {
    let folder = Folder::with(&[("m.lpl", &example("furniture"))]);
    let line =
        format!("'{}' tutor '{}'", env!("CARGO_BIN_EXE_lplc"), folder.path("m.lpl").display());
    let mut script = assert_cmd::Command::new("script");
    script.args(["-qec", &line, "/dev/null"]).env("TERM", "xterm");
    script.timeout(std::time::Duration::from_secs(60)).write_stdin("hint\nhint\nhint\nquit\n");
    assert_eq!(finish(&mut script).ok().matches("TABLE enters").count(), 3);
}

#[test]
fn a_file_named_for_a_format_that_is_never_written_gets_a_warning() {
    let folder = Folder::with(&[("m.lpl", &example("furniture"))]);
    let warning = |name: &str| folder.lplc(&format!("m.lpl -o {name}")).err;
    assert!(
        warning("r.PDF").contains("run pdflatex") && warning("r.docx").contains("not the format")
    );
    assert_eq!(warning("r.txt"), "");
}

#[test]
fn each_command_opens_its_help_as_the_list_describes_it() {
    let list = lplc("--help", "").ok();
    for name in ["run", "compile", "check", "crosscheck", "verify", "test", "tutor", "exercise"] {
        let help = lplc(&format!("{name} --help"), "").ok();
        let first = help.lines().next().unwrap();
        assert!(
            list.lines().any(|line| line.trim().starts_with(name) && line.ends_with(first)),
            "{first}"
        );
    }
}

#[test]
fn help_completions_and_the_manual_name_the_flags() {
    assert!(lplc("--help", "").ok().contains("Examples:"));
    for arguments in ["completions bash", "completions zsh", "completions fish", "man"] {
        assert!(lplc(arguments, "").ok().replace("\\-", "-").contains("pivot-rule"), "{arguments}");
    }
}

#[test]
#[cfg(unix)]
fn a_log_is_appended_to_and_a_dangling_link_is_written_through() {
    let run =
        |redirected: &str| format!("'{}' m.lpl -o {redirected}\n", env!("CARGO_BIN_EXE_lplc"));
    let script =
        ["/dev/stderr 2>>log", "/dev/fd/3 3>>log", "/dev/fd/1 >>log", "link"].map(run).concat();
    let folder = Folder::with(&[
        ("m.lpl", &example("furniture")),
        ("log", "earlier\n"),
        ("all.sh", &script),
    ]);
    std::os::unix::fs::symlink("target.txt", folder.path("link")).unwrap();
    folder.program("sh -e all.sh").ok();
    let report = text_of(folder.path("target.txt"));
    assert!(report.contains("OPTIMAL") && folder.path("link").is_symlink());
    assert_eq!(text_of(folder.path("log")), format!("earlier\n{}", report.repeat(3)));
}
