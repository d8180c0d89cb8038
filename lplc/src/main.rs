//! The `lplc` command.

fn main() -> std::process::ExitCode {
    lplc::cli::main()
}
