//! The language server. It has no logic of its own: it asks what the commands ask, and translates.

mod diagnostics;
mod document;
mod queries;
mod semantic_tokens;
mod settings;
mod transport;

use std::collections::HashMap;
use std::io::{self, BufRead, Write};

use document::Document;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    InitializeResult, MessageType, OneOf, PublishDiagnosticsParams, ServerCapabilities, ServerInfo,
    ShowMessageParams, TextDocumentSyncKind, Uri,
};
use serde_json::Value;
use settings::Settings;
use transport::Incoming;

/// Serves one client. Says whether it asked for a shutdown before it left, as it should.
pub fn serve(input: &mut dyn BufRead, output: &mut dyn Write) -> io::Result<bool> {
    let mut server = Server {
        output,
        phase: Phase::Starting,
        settings: Settings::default(),
        documents: HashMap::new(),
    };
    loop {
        match transport::receive(input)? {
            Incoming::Message(Message::Request(request)) => server.answer(request)?,
            Incoming::Message(Message::Notification(notice))
                if notice.method == notifications::Exit::METHOD =>
            {
                break;
            }
            Incoming::Message(Message::Notification(notice)) if server.phase == Phase::Running => {
                server.take(notice)?
            }
            Incoming::Message(_) => {}
            Incoming::Malformed(code, cause) => transport::refuse(server.output, code, &cause)?,
            Incoming::End => break,
        }
    }
    Ok(server.phase == Phase::ShutDown)
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server<'a> {
    output: &'a mut dyn Write,
    phase: Phase,
    settings: Settings,
    /// By their URIs.
    documents: HashMap<String, Document>,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl Server<'_> {
    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, requests::Initialize::METHOD) => self.initialise(&params)?,
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".into()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server is shut down".into()))
            }
            (_, requests::Initialize::METHOD) => {
                Err((ErrorCode::InvalidRequest, "the server is initialised already".into()))
            }
            (_, requests::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, requests::HoverRequest::METHOD) => {
                self.ask::<requests::HoverRequest>(params, |document, params| {
                    queries::hover(document, params.text_document_position_params.position)
                })
            }
            (_, requests::GotoDefinition::METHOD) => {
                self.ask::<requests::GotoDefinition>(params, |document, params| {
                    queries::definitions(document, params.text_document_position_params.position)
                        .map(Into::into)
                })
            }
            (_, requests::InlayHintRequest::METHOD) => self
                .ask::<requests::InlayHintRequest>(params, |document, params| {
                    queries::inlay_hints(document, params.range)
                }),
            (_, requests::CodeActionRequest::METHOD) => self
                .ask::<requests::CodeActionRequest>(params, |document, params| {
                    diagnostics::fixes(document, params.range)
                }),
            (_, requests::SemanticTokensFullRequest::METHOD) => {
                self.ask::<requests::SemanticTokensFullRequest>(params, |document, _| {
                    Some(semantic_tokens::of(document).into())
                })
            }
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        };
        let response = match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        };
        Message::from(response).write(&mut self.output)
    }

    fn initialise(&mut self, params: &Value) -> io::Result<Answer> {
        self.phase = Phase::Running;
        match Settings::read(&params["initializationOptions"]) {
            Ok(settings) => self.settings = settings,
            Err(cause) => {
                self.warn(format!("whilelv ignores its initialisation options: {cause}"))?
            }
        }
        let capabilities = ServerCapabilities {
            text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(true.into()),
            semantic_tokens_provider: Some(semantic_tokens::capability().into()),
            ..ServerCapabilities::default()
        };
        let server_info = Some(ServerInfo {
            name: "whilelv".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        });
        Ok(as_answer(InitializeResult { capabilities, server_info }))
    }

    /// Puts a question to the document that it names. One that is not open has no answers.
    fn ask<R: requests::Request>(
        &self,
        params: Value,
        query: impl FnOnce(&Document, R::Params) -> R::Result,
    ) -> Answer {
        let document =
            params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
        let params = serde_json::from_value(params)
            .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        as_answer(document.map(|document| query(document, params)))
    }

    fn take(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let changed = match method.as_str() {
            notifications::DidOpenTextDocument::METHOD => {
                serde_json::from_value(params).map(|params| self.open(params))
            }
            notifications::DidChangeTextDocument::METHOD => {
                serde_json::from_value(params).map(|params| self.change(params))
            }
            notifications::DidCloseTextDocument::METHOD => {
                serde_json::from_value(params).map(|params| self.close(params))
            }
            _ => return Ok(()),
        };
        match changed {
            Ok(uri) => {
                let document = self.documents.get(uri.as_str());
                let (diagnostics, version) = (
                    document.map(diagnostics::all).unwrap_or_default(),
                    document.map(|d| d.version),
                );
                self.notify::<notifications::PublishDiagnostics>(PublishDiagnosticsParams {
                    uri,
                    diagnostics,
                    version,
                })
            }
            Err(cause) => self.warn(format!("whilelv cannot read a `{method}`: {cause}")),
        }
    }

    fn open(&mut self, params: lsp_types::DidOpenTextDocumentParams) -> Uri {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.documents
            .insert(uri.as_str().into(), Document::new(uri.clone(), version, text, &self.settings));
        uri
    }

    fn change(&mut self, params: lsp_types::DidChangeTextDocumentParams) -> Uri {
        let lsp_types::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        if let Some(document) = self.documents.get_mut(uri.as_str()) {
            *document = Document::new(
                uri.clone(),
                version,
                document.text_after(params.content_changes),
                &self.settings,
            );
        }
        uri
    }

    fn close(&mut self, params: lsp_types::DidCloseTextDocumentParams) -> Uri {
        self.documents.remove(params.text_document.uri.as_str());
        params.text_document.uri
    }

    fn warn(&mut self, message: String) -> io::Result<()> {
        self.notify::<notifications::ShowMessage>(ShowMessageParams {
            typ: MessageType::WARNING,
            message,
        })
    }

    fn notify<N: notifications::Notification>(&mut self, params: N::Params) -> io::Result<()> {
        Message::from(Notification::new(N::METHOD.into(), params)).write(&mut self.output)
    }
}

fn as_answer(result: impl serde::Serialize) -> Answer {
    serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
}
