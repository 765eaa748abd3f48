//! Reading messages. `lsp_server` can too, but it allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::source::SIZE_LIMIT;

const LONGEST_HEADER: u64 = 4096;

pub enum Incoming {
    Message(Message),
    Malformed(ErrorCode, String),
    End,
}

pub fn receive(input: &mut dyn BufRead) -> io::Result<Incoming> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(Incoming::End);
        }
        let line = String::from_utf8_lossy(&line).to_lowercase();
        // Found anywhere in the line, to get back in step after a body of the wrong length.
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, digits)), _) => length = digits.trim().parse::<u64>().ok(),
            (None, Some(length)) if line.trim().is_empty() => return body(input, length),
            (None, _) => {}
        }
    }
}

fn body(input: &mut dyn BufRead, length: u64) -> io::Result<Incoming> {
    if length > SIZE_LIMIT as u64 {
        io::copy(&mut input.take(length), &mut io::sink())?;
        return Ok(Incoming::Malformed(
            ErrorCode::InvalidRequest,
            "the message is too large".into(),
        ));
    }
    let mut bytes = Vec::new();
    input.take(length).read_to_end(&mut bytes)?;
    let value =
        serde_json::from_slice::<Value>(&bytes).map_err(|error| (ErrorCode::ParseError, error));
    let message = value.and_then(|value| {
        serde_json::from_value(value).map_err(|error| (ErrorCode::InvalidRequest, error))
    });
    Ok(message.map_or_else(
        |(code, error)| Incoming::Malformed(code, error.to_string()),
        Incoming::Message,
    ))
}

/// Answers a message whose id could not be read, which `lsp_server` has no type for.
pub fn refuse(output: &mut dyn Write, code: ErrorCode, cause: &str) -> io::Result<()> {
    let body =
        json!({"jsonrpc": "2.0", "id": null, "error": {"code": code as i32, "message": cause}})
            .to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
