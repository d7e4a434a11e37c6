"""An identity provider on pysaml2 and xmlsec1, which share no code with Gatehouse's library.

Its page asks for an address, and signs that in. /unasked?sp=ENTITY_ID answers no request.
"""
import html
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from urllib.request import ProxyHandler, build_opener

from saml2 import BINDING_HTTP_POST, BINDING_HTTP_REDIRECT, saml, xmldsig
from saml2.config import IdPConfig
from saml2.metadata import entity_descriptor
from saml2.s_utils import decode_base64_and_inflate
from saml2.samlp import authn_request_from_string
from saml2.server import Server

port, cert_file, key_file = sys.argv[1:]
url = f"http://127.0.0.1:{port}"
HEAD = '<!doctype html><html lang="en"><title>Company</title><link rel="icon" href="data:,">'


def configure(metadata_url=None):
    known = [build_opener(ProxyHandler({})).open(metadata_url).read().decode()] if metadata_url else []
    return IdPConfig().load({
        "entityid": f"{url}/entity",
        "service": {"idp": {"endpoints": {"single_sign_on_service": [(f"{url}/sso", BINDING_HTTP_REDIRECT)]}}},
        "cert_file": cert_file,
        "key_file": key_file,
        "metadata": {"inline": known},
    })


def answer(query, email):
    asked = "SAMLRequest" in query
    sp = authn_request_from_string(decode_base64_and_inflate(query["SAMLRequest"])).issuer.text if asked else query["sp"]
    idp = Server(config=configure(f"{sp}/metadata"))
    if asked:
        target = idp.response_args(idp.parse_authn_request(query["SAMLRequest"], BINDING_HTTP_REDIRECT).message)
    else:
        destination = idp.metadata.assertion_consumer_service(sp, BINDING_HTTP_POST)[0]["location"]
        target = {"in_response_to": None, "destination": destination, "sp_entity_id": sp}
    response = idp.create_authn_response(
        {"mail": [email], "displayName": ["Zoë <b>King</b>"]},
        name_id=saml.NameID(format=saml.NAMEID_FORMAT_PERSISTENT, text=f"id-{email}"),
        authn={"class_ref": saml.AUTHN_PASSWORD},
        sign_assertion=True,
        sign_response=asked,
        sign_alg=xmldsig.SIG_RSA_SHA256,
        digest_alg=xmldsig.DIGEST_SHA256,
        **target,
    )
    return idp.apply_binding(BINDING_HTTP_POST, str(response), target["destination"], query.get("RelayState", ""), response=True)["data"]


class Pages(BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path == "/metadata":
            return self.send(str(entity_descriptor(configure())))
        self.send(f'{HEAD}<form method="post" action="{html.escape(self.path)}"><label>Work address <input name="email"></label><button>Log in</button></form>')

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["content-length"])).decode()))
        self.send(answer(dict(parse_qsl(urlsplit(self.path).query)), form["email"]))

    def send(self, text):
        self.send_response(200)
        self.send_header("content-type", "text/html; charset=utf-8")
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass


ThreadingHTTPServer(("127.0.0.1", int(port)), Pages).serve_forever()
