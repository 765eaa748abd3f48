//! The `whilelv` command.

fn main() -> std::process::ExitCode {
    whilelv::command_line()
}
