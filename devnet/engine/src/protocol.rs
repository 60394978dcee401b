//! Requests come on standard input and replies go to standard output, one JSON object a line.

use std::fmt::{self, Display, Formatter};
use std::io::{Write, stdin, stdout};
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, anyhow};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

/// A failure that the devnet acts on. The devnet only reports other failures.
#[derive(Debug)]
pub enum Fault {
    /// The client's list or proof is bad.
    Refused(&'static str),
    /// The ciphertext of this name is missing or damaged.
    Unreadable(String),
}

impl Display for Fault {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Self::Refused(reason) => write!(formatter, "The list was refused for its {reason}."),
            Self::Unreadable(name) => write!(formatter, "The ciphertext {name} is missing or damaged."),
        }
    }
}

impl std::error::Error for Fault {}

#[derive(Deserialize)]
struct Numbered<Request> {
    id: u64,
    request: Request,
}

/// Writes one line. If the devnet has gone, standard input ends too, and that ends the process.
pub fn send(message: &Value) {
    let _ = writeln!(stdout().lock(), "{message}");
}

/// Says that the process is ready, then hands over each request until the devnet closes the pipe.
pub fn listen<Request: DeserializeOwned>(mut take: impl FnMut(u64, Request)) -> Result<()> {
    send(&json!({ "ready": true }));
    for line in stdin().lines() {
        let Numbered { id, request } = serde_json::from_str(&line?)?;
        take(id, request);
    }
    Ok(())
}

/// Replies to a request with the outcome of `work`, even if it panics.
pub fn answer(id: u64, work: impl FnOnce() -> Result<Value>) {
    send(&match catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(anyhow!("TFHE-rs panicked."))) {
        Ok(result) => json!({ "id": id, "result": result }),
        Err(error) => match error.downcast_ref() {
            Some(Fault::Refused(reason)) => json!({ "id": id, "error": error.to_string(), "refused": reason }),
            Some(Fault::Unreadable(name)) => json!({ "id": id, "error": error.to_string(), "unreadable": name }),
            None => json!({ "id": id, "error": format!("{error:#}") }),
        },
    });
}
