"""Writes small glTF files from Python values."""

import base64
import io
import json
from typing import Any

import numpy as np
from harness import Midsummer
from PIL import Image

Json = dict[str, Any]

#: A level square of side 2 that faces up. Seen `from_above`, its uv runs as a picture does.
CORNERS = np.array([[-1, 0, -1], [-1, 0, 1], [1, 0, 1], [-1, 0, -1], [1, 0, 1], [1, 0, -1]])
UVS = (CORNERS[:, ::2] + 1) / 2


def _uri(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


class Gltf:
    def __init__(self) -> None:
        self.json: Json = {"asset": {"version": "2.0"}, "scenes": [{"nodes": []}]}

    def add(self, key: str, entry: Json) -> int:
        self.json.setdefault(key, []).append(entry)
        return len(self.json[key]) - 1

    def accessor(self, rows: Any) -> int:
        values = np.asarray(rows, "<f4").reshape(len(rows), -1)
        size = {"byteLength": values.nbytes}
        uri = _uri("application/octet-stream", values.tobytes())
        data = self.add("buffers", {"uri": uri} | size)
        kind = "SCALAR" if values.shape[1] == 1 else f"VEC{values.shape[1]}"
        view = self.add("bufferViews", {"buffer": data} | size)
        extent = {"min": values.min(0).tolist(), "max": values.max(0).tolist()}
        layout = {"bufferView": view, "componentType": 5126, "count": len(values), "type": kind}
        return self.add("accessors", layout | extent)

    def texture(self, texels: Any, **more: Any) -> Json:
        """Rows of 8-bit texels, magnified with no filter, as a material refers to them."""
        png = io.BytesIO()
        Image.fromarray(np.array(texels, np.uint8)).save(png, "PNG")
        image = self.add("images", {"uri": _uri("image/png", png.getvalue())})
        sampler = self.add("samplers", {"magFilter": 9728})
        return {"index": self.add("textures", {"source": image, "sampler": sampler})} | more

    def mesh(self, material: Json, mode: int = 4, **attributes: Any) -> int:
        """Returns its node. It is the level square, but for the attributes that are given."""
        if "POSITION" not in attributes:
            square = {"POSITION": CORNERS, "NORMAL": [[0, 1, 0]] * 6, "TEXCOORD_0": UVS}
            attributes = square | attributes
        primitive = {
            "attributes": {name: self.accessor(rows) for name, rows in attributes.items()},
            "material": self.add("materials", material),
            "mode": mode,
        }
        node = self.add("nodes", {"mesh": self.add("meshes", {"primitives": [primitive]})})
        self.json["scenes"][0]["nodes"].append(node)
        return node

    def save(self, midsummer: Midsummer, name: str = "model.gltf") -> str:
        midsummer.write(name, json.dumps(self.json))
        return name


def material(color: Any = (1, 1, 1, 1), pbr: Json | None = None, **extensions: Json) -> Json:
    """A rough non-metal. Each other keyword is the end of an extension's name, KHR_materials_*."""
    factors = {"baseColorFactor": list(color), "metallicFactor": 0} | (pbr or {})
    named = {f"KHR_materials_{name}": values for name, values in extensions.items()}
    return {"pbrMetallicRoughness": factors, "extensions": named}
