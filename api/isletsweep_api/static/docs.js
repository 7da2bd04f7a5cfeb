// The API's reference. Its document is behind the token, like the routes that it describes.
import { get } from "./api.js";
import { storedToken } from "./token.js";

const spec = await get("openapi.json");
const reference = SwaggerUIBundle({
  dom_id: "#reference",
  spec: { ...spec, servers: [{ url: new URL(".", location).href.slice(0, -1) }] },
  validatorUrl: null,
  defaultModelsExpandDepth: 0,
  onComplete: () => storedToken() && reference.preauthorizeApiKey("token", storedToken()),
});
