//! How the program ends when it cannot do its job: one line, and an exit code.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub enum Failure {
    /// The command line is wrong. Exit code 2.
    Usage(String),
    /// The job itself failed. Exit code 1.
    Job(String),
    /// The reader of our output has had enough, as with `| head`. Not an error.
    PipeClosed,
}

impl Failure {
    /// A wrong command line, and an example of a right one.
    pub fn usage(problem: impl Display, example: &str) -> Self {
        Self::Usage(format!("{problem}; for example: {example}"))
    }

    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Usage(message) => (message, 2),
            Self::Job(message) => (message, 1),
            Self::PipeClosed => return ExitCode::SUCCESS,
        };
        warn(message);
        ExitCode::from(code)
    }
}

impl From<ellipsa::Error> for Failure {
    fn from(error: ellipsa::Error) -> Self {
        Self::Job(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            // Never from the system: an error of ours that had to pass as an `io::Error`.
            io::ErrorKind::Other => Self::Job(error.to_string()),
            _ => Self::Job(format!("cannot write the output: {error}")),
        }
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed pipe.
pub fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "ellipsa: {message}");
}
