//! The name of this machine's processor.

use std::process::Command;
use std::{env, fs};

/// The model as the system gives it, or else only the architecture.
pub fn name() -> String {
    let model = match env::consts::OS {
        "windows" => env::var("PROCESSOR_IDENTIFIER").ok(),
        "macos" => {
            let output = Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
            output.ok().and_then(|output| String::from_utf8(output.stdout).ok())
        }
        _ => fs::read_to_string("/proc/cpuinfo").ok().and_then(|info| {
            let line = info.lines().find(|line| line.starts_with("model name"))?;
            Some(line.split_once(':')?.1.to_owned())
        }),
    };
    let model = model.as_deref().map(str::trim).filter(|model| !model.is_empty());
    model.unwrap_or(env::consts::ARCH).to_owned()
}
