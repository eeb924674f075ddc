//! Markdown with maths, as a tree that can hold nothing that runs or loads.
//!
//! The text may be a stranger's. HTML stays text, and there is no node for an image.

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};
use serde::Serialize;

use super::format;

const MAX_DEPTH: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "TextNode"))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Node {
    Text { text: String },
    Code { text: String },
    Maths { tex: String, display: bool },
    Break,
    Rule,
    Element { role: Role, children: Vec<Node> },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "TextRole"))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Role {
    Paragraph,
    Heading {
        level: u8,
    },
    Emphasis,
    Strong,
    Quote,
    CodeBlock,
    /// Numbered from `start`, or bulleted.
    List {
        start: Option<u32>,
    },
    Item,
    /// Always http or https.
    Link {
        url: String,
    },
    Table,
    HeaderRow,
    Row,
    Cell,
}

/// Why the text is refused, and at which of its bytes.
#[derive(Debug)]
pub struct Fault {
    pub offset: usize,
    pub message: String,
}

pub fn parse(text: &str) -> Result<Vec<Node>, Fault> {
    let mut nodes = Vec::new();
    // The elements that have begun, each with the nodes that came before it.
    let mut open: Vec<(Role, Vec<Node>)> = Vec::new();
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES;
    for (event, span) in Parser::new_ext(text, options).into_offset_iter() {
        let fault = |message| Fault { offset: span.start, message };
        let node = match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(fault(format!("is nested more than {MAX_DEPTH} levels deep")));
            }
            Event::Start(tag) => {
                open.push((role(tag).map_err(fault)?, std::mem::take(&mut nodes)));
                continue;
            }
            Event::End(_) => {
                let Some((role, before)) = open.pop() else { continue };
                Node::Element { role, children: std::mem::replace(&mut nodes, before) }
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                Node::Text { text: text.into_string() }
            }
            Event::SoftBreak => Node::Text { text: " ".into() },
            Event::Code(text) => Node::Code { text: text.into_string() },
            Event::InlineMath(tex) => Node::Maths { tex: tex.into_string(), display: false },
            Event::DisplayMath(tex) => Node::Maths { tex: tex.into_string(), display: true },
            Event::HardBreak => Node::Break,
            Event::Rule => Node::Rule,
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => continue,
        };
        match (nodes.last_mut(), node) {
            (Some(Node::Text { text }), Node::Text { text: more }) => text.push_str(&more),
            (_, node) => nodes.push(node),
        }
    }
    Ok(nodes)
}

fn role(tag: Tag) -> Result<Role, String> {
    Ok(match tag {
        Tag::Heading { level, .. } => Role::Heading { level: level as u8 },
        Tag::Emphasis => Role::Emphasis,
        Tag::Strong => Role::Strong,
        Tag::BlockQuote(_) => Role::Quote,
        Tag::CodeBlock(_) => Role::CodeBlock,
        // CommonMark allows at most nine digits.
        Tag::List(start) => Role::List { start: start.map(|start| start as u32) },
        Tag::Item => Role::Item,
        Tag::Table(_) => Role::Table,
        Tag::TableHead => Role::HeaderRow,
        Tag::TableRow => Role::Row,
        Tag::TableCell => Role::Cell,
        Tag::Link { link_type, dest_url, .. }
            if link_type != LinkType::Email && is_web_address(&dest_url) =>
        {
            Role::Link { url: dest_url.into_string() }
        }
        Tag::Link { dest_url, .. } => {
            let url = format::shorten(&dest_url);
            return Err(format!("links to {url:?}; a link must start with https:// or http://"));
        }
        Tag::Image { .. } => {
            return Err("has an image, which a lesson cannot load; link to it instead".into());
        }
        _ => Role::Paragraph,
    })
}

fn is_web_address(url: &str) -> bool {
    let scheme = url.split_once("://").map_or("", |(scheme, _)| scheme);
    ["http", "https"].iter().any(|allowed| scheme.eq_ignore_ascii_case(allowed))
}
