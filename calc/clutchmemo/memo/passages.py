"""The author's own Markdown, with live values and numbered pictures."""

from collections.abc import Callable, Mapping

from markupsafe import Markup

from clutchmemo.memo.writer import Writer
from clutchmemo.notation import markdown


def passage(key: str, writer: Writer, picture: Callable[[str, str], Markup]) -> Markup:
    """`picture` gives the markup of a named file with its description."""
    found = writer.trail.document.get("passages", {}).get(key)
    return prose(key, found["text"], found["pictures"], writer, picture) if found else Markup()


def prose(
    key: str, words: str, pictures: Mapping[str, str], writer: Writer, picture: Callable[[str, str], Markup]
) -> Markup:
    tokens = markdown.parser().parse(words)
    for index, block in enumerate(tokens):
        if block.type in ("heading_open", "heading_close"):
            block.tag = "h3" if block.tag in ("h1", "h2", "h3") else "h4"
        elif block.type == "table_open":
            block.attrSet("class", "ruled float")
        for token in block.children or ():
            if token.type == "text":
                token.type, token.content = "html_inline", writer.inline.quoting(token.content)
            elif token.type == "image":
                image = picture(pictures[markdown.picture_name(token)], token.content)
                if len(block.children) == 1 and tokens[index - 1].type == "paragraph_open":
                    tokens[index - 1].hidden = tokens[index + 1].hidden = True
                    image = writer.picture(f"{key}-{index}", image, writer.inline.quoting(token.content))
                token.type, token.content = "html_inline", image
            if token.type == "html_inline":
                token.content = str(token.content)
    parser = markdown.parser()
    return Markup('<div class="passage">{}</div>').format(Markup(parser.renderer.render(tokens, parser.options, {})))
