import type { Translation } from '../../line.js';
import type { mail as english } from '../en/mail.js';

export const mail: Translation<typeof english> = {
  'mail.greeting': 'Hola, {name}:',
  'mail.detail': '{label}: {value}',
  'mail.time': 'Fecha y hora',
  'mail.device': 'Dispositivo',
  'mail.ipAddress': 'Dirección IP',
  'mail.by': 'Hecho por',
  'mail.anAdmin': 'Un administrador',
  'mail.openAccount': 'Abrir tu cuenta',
  'mail.askForReset': 'Restablecer tu contraseña',
  'mail.notYou':
    'Si no fuiste tú, restablece tu contraseña de inmediato y avisa a los responsables de este servicio.',
  'mail.unexpected': 'Si no lo esperabas, avisa a los responsables de este servicio.',
  'mail.removed': 'Se quitó lo siguiente: {list}.',
  'mail.thePassword': 'la contraseña',
  'mail.passkeys': { one: '{count} llave de acceso', other: '{count} llaves de acceso' },
  'mail.identities': { one: '{count} cuenta conectada', other: '{count} cuentas conectadas' },
  'mail.apiKeys': { one: '{count} clave de API', other: '{count} claves de API' },

  'mail.verifyEmail.subject': 'Confirma tu correo en {appName}',
  'mail.verifyEmail.body': 'Confirma que esta dirección pertenece a tu cuenta de {appName}.',
  'mail.verifyEmail.button': 'Confirmar mi correo',
  'mail.verifyEmail.footnote':
    'El enlace vale 24 horas. Si no te registraste, no lo uses: estarías confirmando la cuenta de otra persona.',

  'mail.confirmEmailChange.subject': 'Confirma tu nuevo correo electrónico en {appName}',
  'mail.confirmEmailChange.body': 'Confirma que quieres usar esta dirección en tu cuenta de {appName}.',
  'mail.confirmEmailChange.button': 'Confirmar mi nuevo correo',
  'mail.confirmEmailChange.footnote': 'El enlace vale 24 horas. Si no lo pediste, no lo uses.',

  'mail.resetPassword.subject': 'Restablece tu contraseña de {appName}',
  'mail.resetPassword.body': 'Alguien pidió restablecer la contraseña de tu cuenta de {appName}.',
  'mail.resetPassword.button': 'Elegir una contraseña nueva',
  'mail.resetPassword.footnote':
    'El enlace sirve una sola vez y vale una hora. Si no lo pediste, ignora este correo y nada cambiará.',

  'mail.magicLink.subject': 'Inicia sesión en {appName}',
  'mail.magicLink.body': 'Aquí tienes tu enlace para iniciar sesión en {appName}.',
  'mail.magicLink.button': 'Iniciar sesión',
  'mail.magicLink.footnote':
    'El enlace sirve una sola vez y vale diez minutos. Si no lo pediste, ignora este correo.',

  'mail.invitation.subject': 'Te invitaron a un equipo en {appName}',
  'mail.invitation.body': '{inviter} te invita a unirte al equipo «{teamName}» con el rol {role}.',
  'mail.invitation.someone': 'Alguien',
  'mail.invitation.button': 'Ver la invitación',
  'mail.invitation.footnote': 'La invitación es solo para esta dirección y vale siete días.',

  'mail.emailChangeRequested.subject': 'Se pidió cambiar el correo de tu cuenta de {appName}',
  'mail.emailChangeRequested.body':
    'Tu cuenta pasará a usar {newEmail} cuando se confirme desde esa dirección.',
  'mail.emailChangeRequested.footnote':
    'Si no fuiste tú, cambia o restablece tu contraseña ahora. Así se cancela la solicitud.',
  'mail.emailChanged.subject': 'Se cambió el correo de tu cuenta de {appName}',
  'mail.emailChanged.body': 'Tu cuenta ahora usa {newEmail}.',
  'mail.emailChanged.none': 'Tu cuenta ya no tiene correo electrónico.',

  'mail.passwordChanged.subject': 'Se cambió tu contraseña de {appName}',
  'mail.passwordChanged.body':
    'Tu cuenta tiene una contraseña nueva y se cerró la sesión en los demás dispositivos.',
  'mail.passwordChanged.apiKeys': 'Sus claves de API se revocaron: crea otras para tus scripts.',
  'mail.passwordChanged.lookOver':
    'Si alguien más había entrado, quita también las llaves de acceso y las cuentas conectadas que no reconozcas.',

  'mail.passkey.added.subject': 'Se añadió una llave de acceso a tu cuenta de {appName}',
  'mail.passkey.added.body': 'Ya se puede iniciar sesión en tu cuenta con la llave de acceso «{name}».',
  'mail.passkey.deleted.subject': 'Se quitó una llave de acceso de tu cuenta de {appName}',
  'mail.passkey.deleted.body': 'Ya no se puede iniciar sesión en tu cuenta con la llave de acceso «{name}».',
  'mail.identity.linked.subject': 'Se conectó {provider} a tu cuenta de {appName}',
  'mail.identity.linked.body':
    'Ya se puede iniciar sesión en tu cuenta con una cuenta conectada ({provider}).',
  'mail.identity.unlinked.subject': 'Se quitó {provider} de tu cuenta de {appName}',
  'mail.identity.unlinked.body':
    'Se quitó una cuenta conectada ({provider}) de tus formas de iniciar sesión.',
  'mail.api_key.created.subject': 'Se creó una clave de API en tu cuenta de {appName}',
  'mail.api_key.created.body': 'La clave de API «{name}» ya puede actuar en nombre de tu cuenta.',

  'mail.two_factor.enabled.subject': 'Se activó la verificación en dos pasos en tu cuenta de {appName}',
  'mail.two_factor.enabled.body':
    'Al iniciar sesión se pedirá un código de la aplicación de autenticación recién configurada. Si había otra aplicación u otros códigos de recuperación, ya no sirven.',
  'mail.two_factor.disabled.subject': 'Se desactivó la verificación en dos pasos en tu cuenta de {appName}',
  'mail.two_factor.disabled.body': 'Al iniciar sesión ya no se pedirá un código.',
  'mail.two_factor.recovery_codes_replaced.subject':
    'Se reemplazaron los códigos de recuperación de tu cuenta de {appName}',
  'mail.two_factor.recovery_codes_replaced.body':
    'Tu cuenta tiene códigos de recuperación nuevos. Los anteriores ya no sirven.',
  'mail.recoveryCodeUsed.subject': 'Se usó un código de recuperación en tu cuenta de {appName}',
  'mail.recoveryCodeUsed.body':
    'Se usó un código de recuperación en lugar de un código de tu aplicación de autenticación.',
  'mail.recoveryCodeUsed.left': {
    one: 'Te queda {count} código de recuperación.',
    other: 'Te quedan {count} códigos de recuperación.',
  },
  'mail.recoveryCodeUsed.noneLeft': 'No te quedan códigos de recuperación. Genera otros en tu cuenta ahora.',

  'mail.accountClaimed.subject':
    'Se quitaron las formas anteriores de iniciar sesión en tu cuenta de {appName}',
  'mail.accountClaimed.body':
    'Acabas de demostrar que esta dirección es tuya. Hasta ahora no estaba confirmada, así que otra persona pudo haber creado la cuenta. Por seguridad, las formas anteriores de iniciar sesión ya no sirven.',
  'mail.accountClaimed.next': 'Puedes elegir una contraseña nueva en tu cuenta.',
  'mail.accountDeleted.subject': 'Se eliminó tu cuenta de {appName}',
  'mail.accountDeleted.body':
    'Tu cuenta de {appName} se eliminó y se cerró la sesión en todos los dispositivos. No se puede deshacer.',
  'mail.place': 'Lugar',
  'mail.unfamiliarSignIn.subject': 'Un inicio de sesión desconocido en tu cuenta de {appName}',
  'mail.unfamiliarSignIn.body': 'Alguien inició sesión en tu cuenta de una forma que no habíamos visto.',
  'mail.unfamiliarSignIn.footnote': 'Si fuiste tú, no tienes que hacer nada. El enlace vale siete días.',
  'mail.signInCode.subject': 'Tu código para iniciar sesión en {appName}',
  'mail.signInCode.body':
    'Escribe este código para terminar de iniciar sesión. Vale cinco minutos. No se lo des a nadie.',
  'mail.signInCode.footnote': 'Si no eres tú, alguien conoce tu contraseña. Restablécela cuanto antes.',
};
