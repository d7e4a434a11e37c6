import type { Translation } from '../../line.js';
import type { errors as english } from '../en/errors.js';

export const errors: Translation<typeof english> = {
  'error.UNAUTHENTICATED': 'Inicia sesión para hacer esto.',
  'error.INVALID_TOKEN': 'Eso ha caducado o ya se usó. Empieza de nuevo.',
  'error.TOKEN_EXPIRED': 'Hay que renovar tu sesión. Recarga la página.',
  'error.SESSION_EXPIRED': 'Tu sesión ha terminado. Inicia sesión de nuevo.',
  'error.SESSION_REPLACED': 'Tu sesión se cerró aquí porque iniciaste sesión en otro lugar.',
  'error.FORBIDDEN': 'No tienes permiso para hacer esto.',
  'error.INVALID_CREDENTIALS': 'El correo, el nombre de usuario o la contraseña no son correctos.',
  'error.INVALID_CODE': 'Ese código no es correcto o ya se usó.',
  'error.TWO_FACTOR_REQUIRED': 'Esto requiere la verificación en dos pasos.',
  'error.REAUTHENTICATION_REQUIRED': 'Por tu seguridad, vuelve a iniciar sesión antes de hacer esto.',
  'error.EMAIL_NOT_VERIFIED': 'Confirma primero tu correo electrónico.',
  'error.ACCOUNT_DISABLED': 'Esta cuenta está desactivada. Consulta a un administrador.',
  'error.USER_EXISTS': 'Esa cuenta ya existe.',
  'error.WEAK_PASSWORD': 'Esta contraseña es demasiado débil. Elige otra.',
  'error.BAD_USER_INPUT': 'Revisa lo que has escrito.',
  'error.NOT_FOUND': 'Eso ya no existe. Recarga la página.',
  'error.CONFLICT': 'Eso no se puede hacer en la situación actual.',
  'error.RATE_LIMITED': 'Demasiados intentos. Inténtalo más tarde.',
  'error.LIMIT_EXCEEDED': 'Eso supera el límite permitido.',
  'error.SERVICE_UNAVAILABLE': 'El servicio no responde. Inténtalo de nuevo en un momento.',
  'error.INTERNAL_SERVER_ERROR': 'Algo salió mal por nuestra parte. Inténtalo de nuevo en un momento.',
  'error.withDetail': '{summary} ({detail})',

  'error.unreachable': 'No se puede conectar con el servidor. Revisa tu conexión e inténtalo de nuevo.',
  'error.copy': 'El navegador no permitió copiar. Selecciona el texto y cópialo tú.',
  'error.ourFault': 'Algo salió mal por nuestra parte (solicitud {id}).',
  'error.waitSeconds': {
    one: 'Demasiados intentos. Inténtalo de nuevo en {count} segundo.',
    other: 'Demasiados intentos. Inténtalo de nuevo en {count} segundos.',
  },
  'error.waitMinutes': {
    one: 'Demasiados intentos. Inténtalo de nuevo en {count} minuto.',
    other: 'Demasiados intentos. Inténtalo de nuevo en {count} minutos.',
  },
  'error.wrongOrigin': 'Esta página está abierta en una dirección que el servidor no conoce.',
  'error.redirect': 'redirectTo debe ser una URL de este servidor o de uno de los FRONTEND_ORIGINS.',
  'error.redirectTwice': 'redirectTo solo puede indicarse una vez.',

  'error.required': 'Completa este campo.',
  'error.blank': 'El campo «{field}» no puede estar vacío.',
  'error.tooLong': 'El campo «{field}» admite {count} caracteres como máximo.',
  'error.oneLine': 'El campo «{field}» debe ser una sola línea de texto normal.',
  'error.email': '{field} debe ser una dirección de correo, como ada@example.com.',
  'error.username':
    'Un nombre de usuario tiene de 2 a 64 letras, dígitos, puntos, guiones o guiones bajos, y no empieza por punto ni por guion.',
  'error.picture': 'La dirección de la foto debe empezar por https:// o http://.',
  'error.identifier': 'Indica un correo o un nombre de usuario.',
  'error.emailTaken': 'Ya existe una cuenta con este correo.',
  'error.usernameTaken': 'Ya existe una cuenta con este nombre de usuario.',
  'error.sameEmail': 'Esa ya es tu dirección.',
  'error.needsUsername':
    'Esta cuenta no tiene correo, así que necesita su nombre de usuario para iniciar sesión.',
  'error.needsEmail':
    'Esta cuenta no tiene nombre de usuario propio, así que necesita su correo para iniciar sesión.',
  'error.registrationClosed': 'El registro está cerrado.',
  'error.registrationByInvitation': 'El registro es solo por invitación.',
  'error.lastAdmin': 'Es el último administrador. Nombra antes administrador a otro usuario.',
  'error.lastWayIn':
    'Es la última forma de entrar en tu cuenta. Antes confirma un correo, o añade una contraseña, una llave de acceso o una cuenta conectada.',

  'error.wrongPassword': 'La contraseña no es correcta.',
  'error.shortPassword': 'La contraseña debe tener al menos {count} caracteres.',
  'error.plainPassword': 'La contraseña debe contener {needs}.',
  'error.commonPassword': 'Esta contraseña es demasiado común o fácil de adivinar. Elige otra.',
  'error.hasPassword': 'Esta cuenta ya tiene contraseña.',
  'error.codeShape': 'Escribe los seis dígitos de tu aplicación o un código de recuperación.',
  'error.twoFactorOff': 'La verificación en dos pasos no está activada.',

  'error.passkeyUnknown': 'Esta llave de acceso no pertenece a ninguna cuenta de aquí.',
  'error.passkeyNotYours': 'Esta llave de acceso no es tuya.',
  'error.passkeyRefused': 'No se aceptó la llave de acceso. Inténtalo de nuevo o elige otra forma.',
  'error.passkeyUnused': 'No se usó ninguna llave de acceso. Inténtalo de nuevo o elige otra forma.',
  'error.passkeyHeld': 'Este dispositivo ya tiene una llave de acceso para tu cuenta.',
  'error.passkeyElsewhere': 'Las llaves de acceso están configuradas para otra dirección.',
  'error.passkeyFailed': 'No se pudo usar la llave de acceso.',
  'error.passkeyLimit': 'Una cuenta puede tener {count} llaves de acceso como máximo.',
  'error.apiKeyLimit': 'Puedes tener {count} claves de API como máximo. Revoca una antes.',

  'error.providerCancelled': 'El acceso con {provider} se canceló o fue rechazado.',
  'error.providerFailed': 'Falló el acceso con {provider}. Inténtalo de nuevo.',
  'error.providerOff': 'Este proveedor no está activado aquí.',
  'error.providerInsecure': 'El acceso con un proveedor requiere https o localhost.',
  'error.providerTaken': 'Esta cuenta de {provider} ya está conectada a otro usuario.',
  'error.providerUnvouched':
    'Ya existe una cuenta con este correo y {provider} no garantiza la dirección. Inicia sesión de otra forma y conecta {provider} en la página de tu cuenta.',
  'error.staleSignIn':
    'Este inicio de sesión caducó, ya terminó o empezó en otro navegador. Empieza de nuevo.',
  'error.otherBrowser': 'Este enlace solo funciona en el navegador que lo pidió.',
  'error.straySignIn':
    'Ese inicio de sesión no empezó en esta página, así que no se completó. Empieza de nuevo desde aquí.',

  'error.lastOwner':
    'El equipo «{name}» se quedaría sin un propietario que pueda iniciar sesión. Nombra antes propietario a otro miembro o elimina el equipo.',
  'error.alreadyMember': 'Esa persona ya es miembro.',
  'error.otherInvitee': 'Esta invitación es para otra dirección de correo.',
  'error.invitationLimit': 'Un equipo puede tener {count} invitaciones pendientes como máximo.',
  'error.roleAbove': 'El rol {role} está por encima del tuyo.',
  'error.scopeLacking': 'Ese rol tiene el permiso {scope}, que tu rol en el equipo no tiene.',
  'error.scopeUnknown': 'El permiso {scope} ya no se ofrece. Desmárcalo.',
  'error.roleName': 'El nombre de un rol es una línea de 1 a 64 caracteres.',
  'error.roleTaken': 'El equipo ya tiene el rol {name}.',
  'error.roleLimit': 'Un equipo puede tener {count} roles personalizados como máximo.',
};
