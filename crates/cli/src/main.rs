//! The `sstdma` command.

fn main() -> std::process::ExitCode {
    sstdma_cli::run(std::env::args_os()).into()
}
